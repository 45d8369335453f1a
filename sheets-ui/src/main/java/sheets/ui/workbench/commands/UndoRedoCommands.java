package sheets.ui.workbench.commands;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.undo.UndoManager;
import sheets.core.change.Commit;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** Undo and redo. Typing is undone first, and then the history steps that this window made. */
public final class UndoRedoCommands {
    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final CommandTargetSelection selection;
    private final PromptDialogs prompts;
    private final OpenFragments texts;
    private final WindowDraftSaver draftSaver;
    private final AutoSaver autoSaver;
    /** The buffers in which typing was undone, latest first, so that redo can follow it across fragments. */
    private final Deque<Typed> undone = new ArrayDeque<>();

    private int stepsUndone;

    private record Typed(OpenFragment text, EditorBuffer buffer) {}

    public UndoRedoCommands(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            CommandTargetSelection selection,
            PromptDialogs prompts,
            OpenFragments texts,
            WindowDraftSaver draftSaver,
            AutoSaver autoSaver) {
        this.autoSaver = autoSaver;
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.selection = selection;
        this.prompts = prompts;
        this.texts = texts;
        this.draftSaver = draftSaver;
    }

    public void install() {
        // Wait for any save in progress, because it adds a step.

        actions.add("undo", "Undo", () -> draftSaver.afterSaves(this::undo));
        actions.add("redo", "Redo", () -> draftSaver.afterSaves(this::redo));
        actions.add(CoreCommands.UNDO, "Undo Last Step", this::undoStep);
        actions.add(CoreCommands.REDO, "Redo Step", this::redoStep);
    }

    private void undo() {
        Optional<UndoManager> field = typingInField().filter(UndoManager::canUndo);
        // Saved typing is undone here only if no step or save came after it.
        Optional<Typed> atCaret = editing()
                .filter(cursor -> cursor.text().hasDraft()
                        || (isNewerThanAnyStep(cursor.buffer()) && draftSaver.wasLatest(cursor.text())))
                .map(cursor -> new Typed(cursor.text(), cursor.buffer()))
                .filter(typed -> typed.buffer().canUndo());
        Optional<Typed> newest = Stream.concat(atCaret.stream(), drafted().filter(this::isOnThisSheet))
                .max(Comparator.comparingLong(typed -> typed.buffer().latestStepAt()));
        if (field.isPresent()) {
            field.get().undo();
        } else if (newest.isPresent()) {
            reveal(newest.get());
            newest.get().buffer().undo();
            undone.push(newest.get());
        } else if (drafted().findAny().isPresent()) {
            // Undoing the previous step would rewrite a file, although the user wants to undo the typing.
            backend.say("Your latest typing is in a draft that this tab does not show. Use Undo Last Step to skip it.");
        } else {
            undoStep();
        }
    }

    private Stream<Typed> drafted() {
        return texts.withDrafts().stream()
                .flatMap(text -> text.allBuffers().stream().map(buffer -> new Typed(text, buffer)))
                .filter(typed -> typed.buffer().canUndo()
                        && backend.steps().isAfterLatestStep(typed.buffer().latestStepAt()));
    }

    private boolean isOnThisSheet(Typed typed) {
        return tabs.current()
                .filter(view -> view.model().showsDraftOf(typed.text().fragment()))
                .isPresent();
    }

    private void reveal(Typed typed) {
        FragmentViewModel fragment = typed.text().fragment();
        if (!editing().map(SheetCaret::buffer).equals(Optional.of(typed.buffer()))) {
            autoSaver.skipNextSave();
            tabs.current().ifPresent(view -> view.reveal(CaretDestination.onLine(fragment, 0)));
        }
    }

    private void redo() {
        Optional<UndoManager> field = typingInField().filter(UndoManager::canRedo);
        undone.removeIf(typed -> !typed.buffer().canRedo() || !isStillOpen(typed));
        Optional<Typed> latest =
                undone.stream().filter(this::isOnThisSheet).findFirst().filter(typed -> isDue(typed.buffer()));
        Optional<EditorBuffer> atCaret = editing().map(SheetCaret::buffer);
        if (field.isPresent()) {
            field.get().redo();
        } else if (latest.isPresent()) {
            undone.remove(latest.get());
            reveal(latest.get());
            latest.get().buffer().redo();
        } else {
            atCaret.filter(this::isDue).ifPresentOrElse(EditorBuffer::redo, this::redoStep);
        }
    }

    private boolean isDue(EditorBuffer buffer) {
        return buffer.canRedo() && (stepsUndone == 0 || isNewerThanAnyStep(buffer));
    }

    private boolean isStillOpen(Typed typed) {
        return texts.find(typed.text().id())
                .filter(open -> open.allBuffers().contains(typed.buffer()))
                .isPresent();
    }

    private void undoStep() {
        Consumer<Commit> done = commit -> {
            stepsUndone++;
            report(commit);
        };
        backend.run(CoreCommands.UNDO, Request.on(), done, this::offerToSkip);
    }

    private void redoStep() {
        stepsUndone = Math.max(0, stepsUndone - 1);
        backend.run(CoreCommands.REDO, Request.on(), this::report, refusal -> {
            stepsUndone = 0;
            backend.notices().show(refusal);
        });
    }

    private void offerToSkip(Refusal refusal) {
        if (refusal.reason() != Refusal.Reason.CANNOT_UNDO) {
            backend.notices().show(refusal);
            return;
        }

        prompts.confirm(
                refusal.getMessage() + " Skipping leaves that step in effect, and lets undo reach the ones before it.",
                "Skip That Step",
                () -> backend.run(CoreCommands.SKIP, Request.on(), this::report));
    }

    /** Reports the step, and moves the caret to what it changed if the current sheet shows that. */
    private void report(Commit commit) {
        backend.say(commit.label() + ".");
        List<FragmentId> changed = commit.results();
        Optional<FragmentId> edited = editing().map(cursor -> cursor.text().id());
        if (changed.isEmpty() || edited.filter(changed::contains).isPresent()) {
            return;
        }
        backend.read(
                snapshot -> changed.stream()
                        .limit(1)
                        .flatMap(id -> snapshot.find(id).stream())
                        .filter(it -> it.place().isPresent() && it.contents().size() == 0)
                        .map(CaretDestination::of)
                        .findFirst(),
                found -> found.ifPresent(spot -> selection
                        .focusedView()
                        .filter(view -> view.listing().indexShowing(spot.fragment(), spot.owners()) >= 0)
                        .ifPresent(view -> {
                            autoSaver.skipNextSave();
                            view.reveal(spot);
                        })));
    }

    private boolean isNewerThanAnyStep(EditorBuffer buffer) {
        return buffer.touchedAt() - backend.steps().lastStepAt() > 0;
    }

    private Optional<SheetCaret> editing() {
        return selection.cursor().filter(SheetCaret::isEditable);
    }

    private Optional<UndoManager> typingInField() {
        return selection.editor().flatMap(Widgets::undoManagerOf);
    }
}
