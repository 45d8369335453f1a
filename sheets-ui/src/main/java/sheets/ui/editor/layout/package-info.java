/**
 * Measures rows and places them in the viewport.
 *
 * <p><b>Invariant: a row's height is known without an editor</b>, so a long sheet scrolls without creating any.
 */
@NullMarked
package sheets.ui.editor.layout;

import org.jspecify.annotations.NullMarked;
