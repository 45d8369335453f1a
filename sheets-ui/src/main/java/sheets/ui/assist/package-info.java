/**
 * What the language's {@link sheets.core.expert.Assistant} offers at the caret: completions, signatures, help,
 * definitions and fixes. Read {@link Question} first.
 *
 * <p><b>Invariant: typing never waits.</b> Questions go to the background, and an answer about a text or a place that
 * the user has left is dropped.
 */
@NullMarked
package sheets.ui.assist;

import org.jspecify.annotations.NullMarked;
