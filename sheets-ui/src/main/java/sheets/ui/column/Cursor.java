package sheets.ui.column;

import javax.swing.JTextArea;
import sheets.ui.sheet.Block;
import sheets.ui.sheet.Diff;
import sheets.ui.sheet.Row;
import sheets.ui.text.Buffer;
import sheets.ui.text.Loaded;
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
        int index,
        Block block,
        Row row,
        OpenText text,
        Buffer buffer,
        int line,
        int column,
        int lineInRow,
        JTextArea editor) {

    public boolean isInMember() {
        return !row.fragment().id().equals(block.fragment().id());
    }

    /** Returns the caret's line within its fragment. A diff's removed line counts as the next numbered line. */
    public int linesDown() {
        Diff diff = row.diff();
        if (diff == null) {
            return Math.max(0, row.line() - row.fragment().line()) + lineInRow;
        }
        return diff.lines().stream()
                .skip(lineInRow)
                .filter(each -> each.number() > 0)
                .findFirst()
                .map(each -> Math.max(0, each.number() - row.fragment().line()))
                .orElse(Loaded.lineEnds(row.fragment().text()));
    }

    public boolean isEditable() {
        return !row.isFixed() && text.fragment().isEditable();
    }
}
