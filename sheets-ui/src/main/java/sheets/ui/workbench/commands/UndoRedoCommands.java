package sheets.ui.workbench.commands;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import javax.swing.undo.UndoManager;
import sheets.core.change.Commit;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.DraftedText;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.TextDiff;
import sheets.ui.editor.buffer.TypingHistory;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** Undo and redo, from newest to oldest, of typing and of this window's other steps. Saving typing is not a step here. */
public final class UndoRedoCommands {
    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final CommandTargetSelection selection;
    private final PromptDialogs prompts;
    private final OpenFragments texts;
    private final WindowDraftSaver draftSaver;
    private final AutoSaver autoSaver;
    /** What has been undone, latest first. An empty item is a step of the project's history. */
    private final Deque<Optional<TypingHistory.Step>> undone = new ArrayDeque<>();
    /** The version of the typing history at the latest undo. Typing after that leaves nothing to redo. */
    private int undoneAt;
    /** While a step is being undone or redone, it is not yet known what the next key should undo. */
    private int stepsRunning;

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
        actions.add("undo", "Undo", this::undo);
        actions.add("redo", "Redo", this::redo);
        actions.add(CoreCommands.UNDO, "Undo Last Step", this::undoStep);
        actions.add(CoreCommands.REDO, "Redo Step", this::redoStep);
    }

    private void undo() {
        Optional<UndoManager> field = typingInField().filter(UndoManager::canUndo);
        List<TypingHistory.Step> typed = texts.editor().history().steps().stream()
                .filter(step -> backend.steps().isAfterLatestStep(step.time())
                        || (!step.isSaved() && step.edited().stream().anyMatch(this::hasDraftAtCaret)))
                .toList();
        Optional<TypingHistory.Step> here =
                typed.stream().filter(this::isOnThisSheet).findFirst();
        if (field.isPresent()) {
            field.get().undo();
        } else if (stepsRunning > 0) {
            backend.afterWrites(this::undo);
        } else if (here.isPresent()) {
            remember(here);
            replay(here.get(), texts.editor()::undo);
        } else if (!typed.isEmpty()) {
            // Undoing the previous step would rewrite a file, although the user wants to undo the typing.
            backend.say("Your latest typing is in another tab. Undo it there, or use Undo Last Step.");
        } else if (backend.steps().hasOtherSteps()) {
            undoPastSaves();
        } else {
            backend.say("There is nothing to undo in this window.");
        }
    }

    private boolean hasDraftAtCaret(FragmentViewModel fragment) {
        return editing()
                .filter(cursor -> cursor.text().hasDraft() && cursor.text().id().equals(fragment.id()))
                .isPresent();
    }

    private boolean isOnThisSheet(TypingHistory.Step step) {
        return tabs.current().stream()
                .anyMatch(view -> step.changes().stream()
                        .anyMatch(it -> view.model().showsDraftOf(it.document().fragment())));
    }

    /** The typing in the latest saves has been undone. Saves that too, skips them all, and undoes the step before. */
    private void undoPastSaves() {
        List<OpenFragment> reverted = texts.withDrafts().stream()
                .filter(text -> backend.steps().savesOnTop() > 0)
                .filter(OpenFragment::wasLastChangedByUndo)
                .toList();
        stepsRunning++;
        draftSaver.saveFirst(reverted, allSaved -> {
            stepsRunning--;
            for (int saves = backend.steps().savesOnTop(); saves > 0; saves--) {
                backend.run(CoreCommands.SKIP, Request.on(), commit -> {});
            }
            undoStep();
        });
    }

    private void remember(Optional<TypingHistory.Step> step) {
        forgetIfTyped();
        undone.push(step);
    }

    private void forgetIfTyped() {
        if (undoneAt != texts.editor().history().version()) {
            undone.clear();
            undoneAt = texts.editor().history().version();
        }
    }

    /** Undoes or redoes typing, and moves the caret to the end of what that changed. */
    private void replay(TypingHistory.Step step, Predicate<TypingHistory.Step> replay) {
        SheetView view = tabs.current().orElseThrow();
        FragmentViewModel shown = step.changes().stream()
                .map(change -> change.document().fragment())
                .filter(view.model()::showsDraftOf)
                .findFirst()
                .orElseThrow();
        String before = texts.textOf(shown).text();
        view.edit(() -> {
            if (!replay.test(step)) {
                backend.say("That typing has been changed since, so it is left as it is.");
            }
        });
        DraftedText after = texts.textOf(shown);
        if (view.extraCarets().isEmpty() && !after.text().equals(before)) {
            Splice change = TextDiff.single(before, after.text());
            autoSaver.withoutSaving(() -> view.reveal(
                    CaretDestination.at(after, change.start() + change.text().length())));
        }
    }

    private void redo() {
        Optional<UndoManager> field = typingInField().filter(UndoManager::canRedo);
        forgetIfTyped();
        Optional<TypingHistory.Step> typing = undone.isEmpty() ? Optional.empty() : undone.getFirst();
        if (field.isPresent()) {
            field.get().redo();
        } else if (stepsRunning > 0) {
            backend.afterWrites(this::redo);
        } else if (typing.isEmpty()) {
            redoStep();
        } else if (isOnThisSheet(typing.get())) {
            undone.pop();
            replay(typing.get(), texts.editor()::redo);
        } else {
            backend.say("The typing that you undid last is in another tab. Redo it there.");
        }
    }

    private void undoStep() {
        BooleanSupplier isWaiting = backend.typeAhead().untilNextInput();
        stepsRunning++;
        backend.run(
                CoreCommands.UNDO,
                Request.on(),
                commit -> {
                    remember(Optional.empty());
                    report(commit, isWaiting);
                },
                this::offerToSkip);
        backend.afterWrites(() -> stepsRunning--);
    }

    private void redoStep() {
        BooleanSupplier isWaiting = backend.typeAhead().untilNextInput();
        undone.remove(Optional.<TypingHistory.Step>empty());
        stepsRunning++;
        backend.run(CoreCommands.REDO, Request.on(), commit -> report(commit, isWaiting), backend.notices()::show);
        backend.afterWrites(() -> stepsRunning--);
    }

    private void offerToSkip(Refusal refusal) {
        if (refusal.reason() != Refusal.Reason.CANNOT_UNDO) {
            backend.notices().show(refusal);
            return;
        }

        prompts.confirm(
                refusal.getMessage() + " Skipping leaves that step in effect, and lets undo reach the ones before it.",
                "Skip That Step",
                () -> backend.run(CoreCommands.SKIP, Request.on(), commit -> backend.say(commit.label() + ".")));
    }

    /** Reports the step, and moves the caret to what it changed if the current sheet shows that. */
    private void report(Commit commit, BooleanSupplier isWaiting) {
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
                        .filter(view -> view.listing().indexShowing(spot.fragment(), spot.owners()) >= 0
                                && isWaiting.getAsBoolean())
                        .ifPresent(view -> autoSaver.withoutSaving(() -> view.reveal(spot)))));
    }

    private Optional<SheetCaret> editing() {
        return selection.cursor().filter(SheetCaret::isEditable);
    }

    private Optional<UndoManager> typingInField() {
        return selection.editor().flatMap(Widgets::undoManagerOf);
    }
}
