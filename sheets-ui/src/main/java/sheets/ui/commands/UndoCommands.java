package sheets.ui.commands;

import java.util.Comparator;
import java.util.Optional;
import javax.swing.undo.UndoManager;
import sheets.core.change.Commit;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Refusal;
import sheets.ui.action.Actions;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.SheetView;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Spot;
import sheets.ui.text.Buffer;
import sheets.ui.text.Loaded;
import sheets.ui.work.Backend;

/** Undo and redo: of typing while there is any, and then of the steps that this window made. */
final class UndoCommands {
    private final Workspace workspace;
    private final Backend backend;
    private int stepsUndone;

    UndoCommands(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    void install() {
        Actions actions = workspace.host().actions();
        actions.add(WindowCommands.UNDO, "Undo", this::undo);
        actions.add(WindowCommands.REDO, "Redo", this::redo);
        actions.add(CoreCommands.UNDO, "Undo Last Step", this::undoStep);
        actions.add(CoreCommands.REDO, "Redo Step", this::redoStep);
    }

    private void undo() {
        Optional<UndoManager> field = typingInField().filter(UndoManager::canUndo);
        // Typing that has been committed gives way to a step that was made after it.
        Optional<Buffer> atCaret = editing()
                .filter(cursor -> cursor.text().hasDraft() || isNewerThanAnyStep(cursor.buffer()))
                .map(Cursor::buffer)
                .filter(Buffer::canUndo);
        if (field.isPresent()) {
            field.get().undo();
        } else if (atCaret.isPresent()) {
            atCaret.get().undo();
        } else if (!undoTypingElsewhereOnTheSheet()) {
            undoStep();
        }
    }

    private boolean undoTypingElsewhereOnTheSheet() {
        record Typed(SheetView view, Loaded fragment, Buffer buffer) {}
        Optional<Typed> latest = workspace.tabs().current().stream()
                .flatMap(view -> workspace.host().texts().withDrafts().stream()
                        .filter(text -> view.model().showsDraftOf(text.fragment()))
                        .flatMap(text -> text.buffers().stream().map(each -> new Typed(view, text.fragment(), each))))
                .filter(typed -> typed.buffer().canUndo() && isNewerThanAnyStep(typed.buffer()))
                .max(Comparator.comparingLong(typed -> typed.buffer().touchedAt()));
        latest.ifPresent(typed -> {
            typed.view().reveal(new Spot(typed.fragment().id(), typed.fragment().owners(), 0, Spot.AFTER_INDENT));
            typed.buffer().undo();
        });
        return latest.isPresent();
    }

    private void redo() {
        Optional<UndoManager> field = typingInField().filter(UndoManager::canRedo);
        Optional<Buffer> atCaret = editing()
                .map(Cursor::buffer)
                .filter(buffer -> buffer.canRedo() && (stepsUndone == 0 || isNewerThanAnyStep(buffer)));
        if (field.isPresent()) {
            field.get().redo();
        } else {
            atCaret.ifPresentOrElse(Buffer::redo, this::redoStep);
        }
    }

    private void undoStep() {
        backend.run(
                CoreCommands.UNDO,
                Request.on(),
                commit -> {
                    stepsUndone++;
                    report(commit);
                },
                this::offerToSkip);
    }

    private void redoStep() {
        stepsUndone = Math.max(0, stepsUndone - 1);
        backend.run(CoreCommands.REDO, Request.on(), this::report, refusal -> {
            stepsUndone = 0;
            tell(refusal);
        });
    }

    private void offerToSkip(Refusal refusal) {
        if (refusal.reason() != Refusal.Reason.CANNOT_UNDO) {
            tell(refusal);
            return;
        }

        workspace
                .prompts()
                .confirm(
                        refusal.getMessage()
                                + " Skipping leaves that step in effect, and lets undo reach the ones before it.",
                        "Skip That Step",
                        () -> backend.run(CoreCommands.SKIP, Request.on(), this::report));
    }

    private void tell(Refusal refusal) {
        if (refusal.reason() == Refusal.Reason.NOTHING_TO_DO) {
            backend.notices().say(refusal.getMessage());
        } else {
            backend.notices().warn(refusal.getMessage());
        }
    }

    private void report(Commit commit) {
        backend.notices().say(commit.label() + ".");
    }

    private boolean isNewerThanAnyStep(Buffer buffer) {
        return buffer.touchedAt() - backend.lastStepAt() > 0;
    }

    private Optional<Cursor> editing() {
        return workspace.selection().cursor().filter(Cursor::isEditable);
    }

    private Optional<UndoManager> typingInField() {
        return workspace.selection().editor().flatMap(Widgets::typingIn);
    }
}
