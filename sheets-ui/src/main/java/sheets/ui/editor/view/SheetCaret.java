package sheets.ui.editor.view;

import javax.swing.JTextArea;
import sheets.core.model.TextRange;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetRow;

/**
 * Where the caret is on a sheet.
 *
 * @param index of the entry
 * @param line in the file, or 0
 * @param column in the file, from 1
 * @param lineInRow from 0
 */
public record SheetCaret(
        int index,
        SheetEntryViewModel entry,
        SheetRow row,
        OpenFragment text,
        EditorBuffer buffer,
        int line,
        int column,
        int lineInRow,
        JTextArea editor) {
    /** The fragment of the caret's row. */
    public FragmentViewModel fragment() {
        return row.fragment();
    }

    /** The caret's offset in the whole text of its fragment, of which its row may show only a part. */
    public int offset() {
        return text.offsetOf(buffer, editor.getCaretPosition());
    }

    /** The selected text, in the same terms as {@link #offset}. */
    public TextRange selectedRange() {
        int start = text.offsetOf(buffer, editor.getSelectionStart());
        return new TextRange(start, text.offsetOf(buffer, editor.getSelectionEnd()));
    }

    public boolean isInMember() {
        return !row.fragment().id().equals(entry.fragment().id());
    }

    /** Returns the caret's line within its fragment. A diff's removed line counts as the next numbered line. */
    public int linesDown() {
        InlineDiff diff = row.diff();
        if (diff == null) {
            return Math.max(0, row.line() - row.fragment().line()) + lineInRow;
        }
        return diff.lines().stream()
                .skip(lineInRow)
                .filter(each -> each.number() > 0)
                .findFirst()
                .map(each -> Math.max(0, each.number() - row.fragment().line()))
                .orElse(FragmentViewModel.lineEnds(row.fragment().text()));
    }

    public boolean isEditable() {
        return !row.isFixed() && text.fragment().isEditable();
    }
}
