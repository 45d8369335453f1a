package sheets.ui.column;

import sheets.ui.sheet.Block;
import sheets.ui.sheet.Row;
import sheets.ui.text.Buffer;
import sheets.ui.text.OpenText;

/**
 * Where the caret is on a sheet.
 *
 * @param index of the entry
 * @param line in the file, or 0
 * @param column in the file, from 1
 * @param lineInRow from 0
 */
public record Cursor(
        int index, Block block, Row row, OpenText text, Buffer buffer, int line, int column, int lineInRow) {
    public boolean isEditable() {
        return !row.isFixed() && text.fragment().isEditable();
    }
}
