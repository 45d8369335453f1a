/**
 * The Swing components and painters for one row of a sheet.
 *
 * <p><b>Invariant: a row holds no text of its own.</b> It shows some lines of the document of its entry.
 */
@NullMarked
package sheets.ui.editor.row;

import org.jspecify.annotations.NullMarked;
