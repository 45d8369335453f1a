package sheets.ui.workbench.commands;

import java.util.List;
import java.util.stream.IntStream;
import sheets.core.command.Plan;
import sheets.core.git.review.BranchReview;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;

/** The commands that open the branch review and mark its changes. */
public record BranchReviewCommands(
        AsyncProjectAccess backend, ActionRegistry actions, EditorTabManager tabs, CommandTargetSelection selection) {
    public void install() {
        CommandPrecondition<SheetCaret> change = selection.needsCaret(
                cursor -> cursor.entry().change().isPresent(), "Put the caret in a change of the review first.");
        actions.add(WindowCommandIds.REVIEW, "Review the Branch", tabs::openReview);
        actions.add(WindowCommandIds.TOGGLE_REVIEWED, "Mark or Unmark as Reviewed", change, this::toggleMark);
        var editable = change.where(
                cursor -> cursor.entry().fragment().isEditable(),
                "Put the caret in a change of the review that has code to edit.");
        actions.add(WindowCommandIds.TOGGLE_DIFF, "Switch Between Diff and Code", editable, cursor -> {
            tabs.current().ifPresent(view -> view.toggleDiff(cursor));
        });
    }

    /** Marks the text that the user sees, even if a newer version is about to be shown. */
    private void toggleMark(SheetCaret cursor) {
        SheetView view = tabs.current().orElseThrow();
        BranchReview.Item item = cursor.entry().change().orElseThrow().item();
        backend.apply(
                snapshot -> new Plan.Ready(BranchReview.marking(snapshot, List.of(item), !item.reviewed())), commit -> {
                    view.model().showMarked(cursor.row().entry(), !item.reviewed());
                    if (!item.reviewed()) {
                        goToNextUnreviewed(view, cursor.index());
                    }
                });
    }

    private void goToNextUnreviewed(SheetView view, int from) {
        SheetEntryList listing = view.listing();
        IntStream.range(0, listing.size())
                .map(step -> (from + step) % listing.size())
                .filter(index -> listing.changeOf(listing.idAt(index))
                        .filter(it -> !it.item().reviewed())
                        .isPresent())
                .findFirst()
                .ifPresentOrElse(view::enter, () -> backend.say("That was the last change to review."));
    }
}
