/**
 * The Swing components and painters for one row of a sheet.
 *
 * <p><b>Invariant: a row holds no text of its own.</b> It shows a buffer that all views of the fragment share.
 */
@NullMarked
package sheets.ui.editor.row;

import org.jspecify.annotations.NullMarked;
