package sheets.ui.editor.view;

import java.util.Optional;
import sheets.core.model.TextRange;
import sheets.ui.editor.buffer.CodeFolds;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.RowEditor;

/**
 * Where the main caret is on a sheet.
 *
 * @param index of the entry
 * @param text the state of the row's fragment
 * @param document empty in a row of fixed text
 * @param line in the file, or 0
 * @param column in the file, from 1
 * @param lineInRow from 0
 * @param editor its offsets are those of {@code buffer}
 */
public record SheetCaret(
        int index,
        SheetEntryViewModel entry,
        SheetRow row,
        OpenFragment text,
        Optional<OpenDocument> document,
        EditorBuffer buffer,
        int line,
        int column,
        int lineInRow,
        RowEditor editor) {

    /** The fragment of the caret's row. */
    public FragmentViewModel fragment() {
        return row.fragment();
    }

    /** The caret's offset in the draft or the text of its fragment. */
    public int offset() {
        return offsetInFragment(editor.getCaretPosition());
    }

    /** The part of the selection that lies in the caret's fragment, in the same terms as {@link #offset}. */
    public TextRange selectedRange() {
        return new TextRange(offsetInFragment(editor.getSelectionStart()), offsetInFragment(editor.getSelectionEnd()));
    }

    /** Converts an offset in the buffer to the nearest one in the draft or the text of the caret's fragment. */
    public int offsetInFragment(int offset) {
        return document.flatMap(it -> it.text().rangeOf(fragment().id()))
                .map(range -> range.toDraft(buffer.toFull(offset)))
                .orElse(0);
    }

    /** The folds of the caret's row. */
    public CodeFolds.InRow folds() {
        return buffer.folds(row.isFixed() ? 0 : row.lines().first(), row.lineCount());
    }

    public boolean isInMember() {
        return !row.fragment().id().equals(entry.fragment().id());
    }

    /** Returns the caret's line within its fragment. A diff's removed line counts as the next numbered line. */
    public int linesDown() {
        InlineDiff diff = row.diff();
        if (diff == null) {
            return (row.isFixed()
                            ? Math.max(0, row.line() - row.fragment().line())
                            : row.lines().firstInDraft())
                    + lineInRow;
        }
        return diff.lines().stream()
                .skip(lineInRow)
                .filter(each -> each.number() > 0)
                .findFirst()
                .map(each -> Math.max(0, each.number() - row.fragment().line()))
                .orElse(FragmentViewModel.lineEnds(row.fragment().text()));
    }

    /** Whether it is in a file's text as that is now, which may be read-only, and not in a folded view or a diff. */
    public boolean isInCode() {
        return !row.isFixed() && text.fragment().isInAFile();
    }

    public boolean isEditable() {
        return !row.isFixed() && text.fragment().isEditable();
    }
}
