/**
 * Code assistance from the language's {@link sheets.core.expert.Assistant}: completions, signatures, help, definitions
 * and fixes. Read {@link CodeAssistRequest} first.
 *
 * <p><b>Invariant: typing never waits.</b> Requests run in the background, and a result is dropped if the text has
 * changed or the caret has moved.
 */
@NullMarked
package sheets.ui.editor.assist;

import org.jspecify.annotations.NullMarked;
