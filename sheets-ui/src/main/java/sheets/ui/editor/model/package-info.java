/**
 * The model of what a tab shows: its entries, loaded a page at a time and split into rows. Read {@link SheetModel}
 * first.
 *
 * <p><b>Invariant: only what is asked for is loaded.</b> However long a sheet is, only its list of ids and a few pages
 * are in memory.
 */
@NullMarked
package sheets.ui.editor.model;

import org.jspecify.annotations.NullMarked;
