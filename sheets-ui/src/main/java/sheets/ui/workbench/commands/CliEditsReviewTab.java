package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sheets.core.change.Commit;
import sheets.core.git.review.BranchReview;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.service.command.UndoPlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.BranchReviewChangeEntry;
import sheets.ui.workbench.frame.ActionSuggestionBar;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** Shows the edits of {@code sheets apply} as a review, with a button that undoes them all. */
public record CliEditsReviewTab(
        AsyncProjectAccess backend, EditorTabManager tabs, PromptDialogs prompts, ActionSuggestionBar suggestions) {
    /**
     * Shows the review, or suggests it.
     *
     * @param before the text that each edited fragment had
     */
    public void offer(Commit step, Map<FragmentId, String> before, boolean atOnce) {
        if (atOnce && !prompts.isOpen()) {
            open(step, before);
        } else {
            suggest(step, new LabeledAction("Review", () -> open(step, before)));
        }
    }

    private void open(Commit step, Map<FragmentId, String> before) {
        Function<Snapshot, List<BranchReview.Item>> items = snapshot -> snapshot.findAll(step.results())
                .filter(edited -> edited.place().isPresent())
                .map(edited -> BranchReview.itemFor(edited, before.getOrDefault(edited.id(), "")))
                .toList();
        backend.readAndOpen(
                snapshot -> BranchReviewChangeEntry.listing(snapshot, items.apply(snapshot), backend.experts()),
                listing -> {
                    tabs.openList("Applied", listing);
                    suggest(step, new LabeledAction("Undo It", () -> undo(step)));
                });
    }

    private void suggest(Commit step, LabeledAction offer) {
        suggestions.suggest(CliEditsReviewTab.class, "From the command line: " + step.label() + ".", offer);
    }

    private void undo(Commit step) {
        backend.apply(snapshot -> UndoPlanner.backToCommandLineStep(snapshot, step.label()), commit -> {
            suggestions.withdraw(CliEditsReviewTab.class);
            tabs.closeList("Applied");
            backend.say("Undid \"" + step.label() + "\".");
        });
    }
}
