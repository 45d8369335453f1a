/**
 * A sheet as a table of attributes. Read {@link TableViewCommands} first.
 *
 * <p><b>Invariant: a cell is text.</b> It is never read as HTML, nor by a spreadsheet as a formula.
 */
@NullMarked
package sheets.ui.panel.table;

import org.jspecify.annotations.NullMarked;
