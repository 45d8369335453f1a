/**
 * A sheet on screen: one scrolling column of editors. Read {@link SheetView}, then {@link sheets.ui.editor.layout.SheetViewport}.
 *
 * <p><b>Invariant: components exist only for the rows on screen</b>, and for the row with the caret.
 *
 * <p><b>Invariant: the scroll position is anchored to a row, not to a pixel offset.</b> When the height of an
 * off-screen entry becomes known, the scroll bar moves but the text does not.
 */
@NullMarked
package sheets.ui.editor.view;

import org.jspecify.annotations.NullMarked;
