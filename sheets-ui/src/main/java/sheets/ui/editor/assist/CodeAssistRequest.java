package sheets.ui.editor.assist;

import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.text.JTextComponent;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.view.SheetCaret;

/** A request for code assistance, with the caret position and the drafts as they were when it was made. */
record CodeAssistRequest(
        AsyncProjectAccess backend,
        OpenFragments texts,
        SheetCaret cursor,
        JTextComponent editor,
        int position,
        Assistant.Caret caret,
        Map<FragmentId, String> drafts) {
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
        String path = cursor.text().fragment().file();
        if (keysWait) {
            backend.typeAhead().hold();
        }
        Function<Snapshot, T> answer = snapshot ->
                job.answer(backend.experts().assistantFor(path), new Assistant.Editing(snapshot, drafts), caret);
        backend.lookUp(CodeAssistRequest.class, wanted, keysWait, answer, then);
    }

    boolean isStillCurrent() {
        return editor.isFocusOwner()
                && editor.getCaretPosition() == position
                && texts.draftTexts().equals(drafts);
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
