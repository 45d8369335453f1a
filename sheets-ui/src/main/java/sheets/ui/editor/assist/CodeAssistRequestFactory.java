package sheets.ui.editor.assist;

import java.util.Optional;
import javax.swing.text.JTextComponent;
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
                .flatMap(cursor -> selection.editor().map(editor -> at(cursor, editor)));
    }

    private CodeAssistRequest at(SheetCaret cursor, JTextComponent editor) {
        int position = editor.getCaretPosition();
        var caret = new Assistant.Caret(cursor.text().id(), cursor.text().offsetOf(cursor.buffer(), position));
        return new CodeAssistRequest(backend, texts, cursor, editor, position, caret, texts.draftTexts());
    }
}
