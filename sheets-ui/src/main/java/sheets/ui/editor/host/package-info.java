/**
 * What all the sheets of one window share: settings, and caches of errors, attributes and changed lines.
 *
 * <p><b>Invariant: painting never waits.</b> A cache answers at once with what it has, and loads the rest in the background.
 */
@NullMarked
package sheets.ui.editor.host;

import org.jspecify.annotations.NullMarked;
