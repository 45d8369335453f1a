/**
 * What a tab shows, as plain values: its entries, loaded by the page and cut into rows. Read {@link SheetModel} first.
 *
 * <p><b>Invariant: only what is asked for is loaded.</b> A sheet of any length costs its list of ids and a few pages.
 */
@NullMarked
package sheets.ui.sheet;

import org.jspecify.annotations.NullMarked;
