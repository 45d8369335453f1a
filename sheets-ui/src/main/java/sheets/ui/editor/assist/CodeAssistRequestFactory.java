package sheets.ui.editor.assist;

import java.util.Optional;
import sheets.core.expert.Assistant;
import sheets.ui.background.AsyncProjectAccess;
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

    private CodeAssistRequest at(SheetCaret cursor) {
        var caret = new Assistant.Caret(cursor.text().id(), cursor.offset());
        return new CodeAssistRequest(
                backend, texts, selection, cursor, cursor.editor().getCaretPosition(), caret, texts.draftTexts());
    }
}
