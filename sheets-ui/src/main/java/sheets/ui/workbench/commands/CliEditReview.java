package sheets.ui.workbench.commands;

import java.util.Map;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.git.review.BranchReview;
import sheets.core.model.Checkpoint;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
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

    /** Undoes the edits and any review marks set since. Refuses if another step has changed fragments meanwhile. */
    private void undo() {
        workspace
                .backend()
                .apply(
                        snapshot -> snapshot.checkpoints(1_000).stream()
                                .filter(it -> it.state() == Checkpoint.State.DONE
                                        && !it.fragments().isEmpty())
                                .findFirst()
                                .filter(latest -> latest.label().equals(step.label())
                                        && latest.origin().isEmpty())
                                .map(latest -> Transaction.of("Undo", new Change.UndoTo(latest.number())))
                                .orElseThrow(
                                        () -> new Refusal(
                                                "There are newer changes. To undo back to this one, use Edit › Project History.")),
                        commit -> {
                            workspace.withdrawSuggestion(CliEditReview.class);
                            workspace.tabs().closeList("Applied");
                            workspace.backend().notices().say("Undid \"" + step.label() + "\".");
                        });
    }
}
