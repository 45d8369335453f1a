package sheets.ui.editor.assist;

import java.util.Map;
import java.util.Optional;
import sheets.core.expert.Assistant;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.frame.CommandTargetSelection;

/** Makes the requests for code assistance at the caret. */
public record CodeAssistRequestFactory(
        AsyncProjectAccess backend, CommandTargetSelection selection, OpenFragments texts) {
    /** Empty unless the caret is in editable code of a file. */
    Optional<CodeAssistRequest> atCaret() {
        return selection
                .cursor()
                .filter(it -> it.isEditable() && it.text().fragment().line() > 0)
                .map(this::at);
    }

    /** Like {@link #atCaret}, but also in a library or a diff. A diff shows saved text, so its request leaves out the drafts. */
    Optional<CodeAssistRequest> atCaretOrInDiff() {
        return selection
                .cursor()
                .filter(SheetCaret::isInCode)
                .map(this::at)
                .or(() -> selection.cursor().flatMap(this::inDiff));
    }

    private Optional<CodeAssistRequest> inDiff(SheetCaret cursor) {
        FragmentViewModel fragment = cursor.fragment();
        return Optional.ofNullable(cursor.row().diff())
                .filter(any -> fragment.isEditable() && fragment.line() > 0)
                .flatMap(diff -> diff.locate(cursor.lineInRow(), fragment.text(), fragment.line()))
                .map(line -> new CodeAssistRequest(
                        backend,
                        texts,
                        selection,
                        cursor,
                        cursor.editor().getCaretPosition(),
                        new Assistant.Caret(
                                fragment.id(), Math.min(line.text().length(), line.offset() + cursor.column() - 1)),
                        line.text().equals(fragment.text()) ? Map.of() : Map.of(fragment.id(), line.text())));
    }

    private CodeAssistRequest at(SheetCaret cursor) {
        var caret = new Assistant.Caret(cursor.text().id(), cursor.offset());
        return new CodeAssistRequest(
                backend, texts, selection, cursor, cursor.editor().getCaretPosition(), caret, texts.draftTexts());
    }
}
