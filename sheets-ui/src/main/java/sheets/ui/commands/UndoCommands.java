package sheets.ui.commands;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Predicate;
import javax.swing.undo.UndoManager;
import sheets.core.change.Commit;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Refusal;
import sheets.ui.action.Actions;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Spot;
import sheets.ui.text.Buffer;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenText;
import sheets.ui.work.Backend;

/** Undo and redo: of typing while there is any, and then of the steps that this window made. */
final class UndoCommands {
    private final Workspace workspace;
    private final Backend backend;
    /** Where typing was undone, the latest first, so that redo can retrace it across fragments. */
    private final Deque<Typed> undone = new ArrayDeque<>();

    private int stepsUndone;

    private record Typed(OpenText text, Buffer buffer) {}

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
        Optional<Typed> atCaret = editing()
                .filter(cursor -> cursor.text().hasDraft() || isNewerThanAnyStep(cursor.buffer()))
                .map(cursor -> new Typed(cursor.text(), cursor.buffer()))
                .filter(typed -> typed.buffer().canUndo());
        Optional<Typed> onSheet = newestTyping(this::isOnThisSheet);
        Optional<Typed> outOfSight = newestTyping(typed -> true);
        if (field.isPresent()) {
            field.get().undo();
        } else if (atCaret.isPresent()) {
            undoTyping(atCaret.get());
        } else if (onSheet.isPresent()) {
            reveal(onSheet.get());
            undoTyping(onSheet.get());
        } else if (outOfSight.isPresent()) {
            // Going on to the step before would rewrite a file, when the user means the typing.
            backend.notices()
                    .say("Your latest typing is in a draft that this tab does not show. Undo Last Step goes past it.");
        } else {
            undoStep();
        }
    }

    private void undoTyping(Typed typed) {
        typed.buffer().undo();
        undone.push(typed);
    }

    private Optional<Typed> newestTyping(Predicate<Typed> where) {
        return workspace.host().texts().withDrafts().stream()
                .flatMap(text -> text.buffers().stream().map(buffer -> new Typed(text, buffer)))
                .filter(typed -> typed.buffer().canUndo() && isNewerThanAnyStep(typed.buffer()) && where.test(typed))
                .max(Comparator.comparingLong(typed -> typed.buffer().touchedAt()));
    }

    private boolean isOnThisSheet(Typed typed) {
        return workspace
                .tabs()
                .current()
                .filter(view -> view.model().showsDraftOf(typed.text().fragment()))
                .isPresent();
    }

    private void reveal(Typed typed) {
        Loaded fragment = typed.text().fragment();
        workspace
                .tabs()
                .current()
                .ifPresent(view -> view.reveal(new Spot(fragment.id(), fragment.owners(), 0, Spot.AFTER_INDENT)));
    }

    private void redo() {
        Optional<UndoManager> field = typingInField().filter(UndoManager::canRedo);
        undone.removeIf(typed -> !typed.buffer().canRedo() || !isStillOpen(typed));
        Optional<Typed> latest =
                undone.stream().filter(this::isOnThisSheet).findFirst().filter(typed -> isDue(typed.buffer()));
        Optional<Buffer> atCaret = editing().map(Cursor::buffer);
        if (field.isPresent()) {
            field.get().redo();
        } else if (latest.isPresent()) {
            undone.remove(latest.get());
            if (!atCaret.equals(latest.map(Typed::buffer))) {
                reveal(latest.get());
            }
            latest.get().buffer().redo();
        } else {
            atCaret.filter(this::isDue).ifPresentOrElse(Buffer::redo, this::redoStep);
        }
    }

    private boolean isDue(Buffer buffer) {
        return buffer.canRedo() && (stepsUndone == 0 || isNewerThanAnyStep(buffer));
    }

    private boolean isStillOpen(Typed typed) {
        return workspace
                .host()
                .texts()
                .find(typed.text().fragment().id())
                .filter(open -> open.buffers().contains(typed.buffer()))
                .isPresent();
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
