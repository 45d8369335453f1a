/**
 * A sheet on screen: one scrolling column of editors. Read {@link SheetView}, then {@link Viewport}.
 *
 * <p><b>Invariant: viewers exist only for the rows on screen</b>, and for the row with the caret.
 *
 * <p><b>Invariant: the scroll position is a row, not a number.</b> Heights that become known elsewhere move the scroll
 * bar, and never the text.
 */
@NullMarked
package sheets.ui.column;

import org.jspecify.annotations.NullMarked;
