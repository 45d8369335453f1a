package sheets.ui.editor.assist;

import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.swing.text.JTextComponent;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.frame.WindowContext;

/** A request for code assistance, with the caret position and the drafts as they were when it was made. */
record CodeAssistRequest(
        WindowContext workspace,
        SheetCaret cursor,
        JTextComponent editor,
        int position,
        Assistant.Caret caret,
        Map<FragmentId, String> drafts) {

    /** Empty unless the caret is in editable code of a file. */
    static Optional<CodeAssistRequest> atCaret(WindowContext workspace) {
        return workspace
                .selection()
                .cursor()
                .filter(it -> it.isEditable() && it.text().fragment().line() > 0)
                .flatMap(cursor -> workspace.selection().editor().map(editor -> {
                    int position = editor.getCaretPosition();
                    var caret = new Assistant.Caret(
                            cursor.text().fragment().id(), cursor.text().offsetOf(cursor.buffer(), position));
                    return new CodeAssistRequest(
                            workspace,
                            cursor,
                            editor,
                            position,
                            caret,
                            workspace.host().texts().draftTexts());
                }));
    }

    /** The work to do, which runs off Swing's thread. */
    interface Job<T> {
        T answer(Assistant assistant, Assistant.Editing editing, Assistant.Caret caret);
    }

    /**
     * Runs a job in the background.
     *
     * @param wanted whether the result is still needed; called from any thread
     * @param keysWait whether to queue keystrokes until the result arrives, because it decides where they go
     */
    <T> void ask(BooleanSupplier wanted, boolean keysWait, Job<T> job, Consumer<T> then) {
        AsyncProjectAccess backend = workspace.backend();
        String path = cursor.text().fragment().caption().file();
        if (keysWait) {
            backend.typeAhead().hold();
        }
        backend.lookUp(
                CodeAssistRequest.class,
                wanted,
                keysWait,
                snapshot -> job.answer(
                        backend.experts().assistantFor(path), new Assistant.Editing(snapshot, drafts), caret),
                then);
    }

    boolean isStillCurrent() {
        return editor.isFocusOwner()
                && editor.getCaretPosition() == position
                && workspace.host().texts().draftTexts().equals(drafts);
    }

    /** Where the word before an offset of the editor starts. */
    int wordStart(int offset) {
        String text = editor.getText();
        int start = offset;
        while (start > 0 && Character.isJavaIdentifierPart(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }
}
