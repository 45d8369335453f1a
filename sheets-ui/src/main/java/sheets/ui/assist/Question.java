package sheets.ui.assist;

import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.swing.text.JTextComponent;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.ui.column.Cursor;
import sheets.ui.frame.Workspace;
import sheets.ui.work.Backend;

/** The caret's place in some code, and the drafts, as they were when something was asked about them. */
record Question(
        Workspace workspace,
        Cursor cursor,
        JTextComponent editor,
        int position,
        Assistant.Caret caret,
        Map<FragmentId, String> drafts) {

    /** Empty unless the caret is in a file's present code. */
    static Optional<Question> atCaret(Workspace workspace) {
        return workspace
                .selection()
                .cursor()
                .filter(it -> it.isEditable() && it.text().fragment().line() > 0)
                .flatMap(cursor -> workspace.selection().editor().map(editor -> {
                    int position = editor.getCaretPosition();
                    var caret = new Assistant.Caret(
                            cursor.text().fragment().id(), cursor.text().offsetOf(cursor.buffer(), position));
                    return new Question(
                            workspace,
                            cursor,
                            editor,
                            position,
                            caret,
                            workspace.host().texts().draftTexts());
                }));
    }

    /** What is asked, away from Swing's thread. */
    interface Job<T> {
        T answer(Assistant assistant, Assistant.Editing editing, Assistant.Caret caret);
    }

    /**
     * Asks in the background.
     *
     * @param wanted any thread may ask it
     * @param keysWait whether the answer decides where the next keys go
     */
    <T> void ask(BooleanSupplier wanted, boolean keysWait, Job<T> job, Consumer<T> then) {
        Backend backend = workspace.backend();
        String path = cursor.text().fragment().caption().file();
        backend.assist(
                wanted,
                keysWait,
                snapshot -> job.answer(
                        backend.experts().assistantFor(path), new Assistant.Editing(snapshot, drafts), caret),
                then);
    }

    /** Whether nothing has been typed since, and the caret has not moved. */
    boolean stillStands() {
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
