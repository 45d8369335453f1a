package sheets.ui.editor.row;

/**
 * One caret of a sheet with its selection, in offsets of a row's buffer.
 *
 * @param isMain whether it is the caret that the sheet scrolls to
 */
public record RowSelection(int mark, int dot, boolean isMain) {

    public int start() {
        return Math.min(mark, dot);
    }

    public int end() {
        return Math.max(mark, dot);
    }
}
