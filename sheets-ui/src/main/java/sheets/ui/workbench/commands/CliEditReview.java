package sheets.ui.workbench.commands;

import java.util.Map;
import sheets.core.change.Commit;
import sheets.core.git.review.BranchReview;
import sheets.core.model.FragmentId;
import sheets.service.command.UndoPlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.ReviewEntry;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.WindowContext;

/** Shows the edits of {@code sheets apply} as a review, with a button that undoes them all. */
public record CliEditReview(WindowContext workspace, Commit step, Map<FragmentId, String> before) {
    public void offer(boolean atOnce) {
        if (atOnce && !workspace.prompts().isOpen()) {
            open();
        } else {
            workspace.suggest(
                    CliEditReview.class,
                    "From the command line: " + step.label() + ".",
                    new LabeledAction("Review", this::open));
        }
    }

    private void open() {
        AsyncProjectAccess backend = workspace.backend();
        backend.typeAhead().hold();
        backend.read(
                snapshot -> ReviewEntry.listing(
                        snapshot,
                        step.results().stream()
                                .flatMap(id -> snapshot.find(id).stream())
                                .filter(edited -> edited.place().isPresent())
                                .map(edited -> BranchReview.itemFor(edited, before.getOrDefault(edited.id(), "")))
                                .toList(),
                        backend.experts()),
                listing -> {
                    workspace.tabs().openList("Applied", listing);
                    workspace.suggest(
                            CliEditReview.class,
                            "From the command line: " + step.label() + ".",
                            new LabeledAction("Undo It", this::undo));
                });
    }

    private void undo() {
        workspace.backend().apply(snapshot -> UndoPlanner.backToCommandLineStep(snapshot, step.label()), commit -> {
            workspace.withdrawSuggestion(CliEditReview.class);
            workspace.tabs().closeList("Applied");
            workspace.backend().notices().say("Undid \"" + step.label() + "\".");
        });
    }
}
