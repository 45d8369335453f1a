package sheets.ui.editor.assist;

import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.row.RowEditor;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.frame.CommandTargetSelection;

/** A request for code assistance, with the caret position and the drafts as they were when it was made. */
record CodeAssistRequest(
        AsyncProjectAccess backend,
        OpenFragments texts,
        CommandTargetSelection selection,
        SheetCaret cursor,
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
     * @param opens whether the result opens a tab or a list that the user asked for, and that the next keys are meant for
     */
    <T> void ask(BooleanSupplier wanted, boolean opens, Job<T> job, Consumer<T> then) {
        String path = cursor.text().fragment().file();
        Function<Snapshot, T> answer = snapshot ->
                job.answer(backend.experts().assistantFor(path), new Assistant.Editing(snapshot, drafts), caret);
        backend.lookUp(CodeAssistRequest.class, wanted, opens, answer, then);
    }

    EditorBuffer buffer() {
        return cursor.buffer();
    }

    /** The caret as it is now, if it is still in the same document and has the focus. */
    Optional<CaretTextEditor> now() {
        return CaretTextEditor.at(selection).filter(it -> it.cursor().buffer().equals(buffer()));
    }

    /** The editor that has the caret now, or else the one that had it. */
    RowEditor editor() {
        return now().map(CaretTextEditor::cursor).orElse(cursor).editor();
    }

    boolean isStillCurrent() {
        return now().isPresent()
                && editor().getCaretPosition() == position
                && (cursor.row().diff() != null || texts.draftTexts().equals(drafts));
    }

    /** Where the word before an offset of the editor starts. */
    int wordStart(int offset) {
        String text = buffer().shown();
        int start = Math.min(offset, text.length());
        while (start > 0 && Character.isJavaIdentifierPart(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }
}
