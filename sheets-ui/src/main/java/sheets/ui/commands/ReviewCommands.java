package sheets.ui.commands;

import java.util.List;
import java.util.stream.IntStream;
import sheets.core.model.Snapshot;
import sheets.core.review.Review;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.SheetView;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.Listing;
import sheets.ui.work.Backend;

/** The commands that open the branch review and mark its changes. */
final class ReviewCommands {
    private final Workspace workspace;
    private final Backend backend;

    ReviewCommands(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
    }

    void install() {
        Actions actions = workspace.host().actions();
        Need<Cursor> change = new Need<>(workspace.selection()::cursor, "")
                .where(cursor -> cursor.block().change().isPresent(), "Put the caret in a change of the review first.");
        actions.add(WindowCommands.REVIEW, "Review the Branch", workspace.tabs()::openReview);
        actions.add(WindowCommands.TOGGLE_REVIEWED, "Mark or Unmark as Reviewed", change, this::toggleMark);
        actions.add(
                WindowCommands.TOGGLE_DIFF,
                "Switch Between Diff and Code",
                change.where(
                        cursor -> cursor.block().fragment().isEditable(),
                        "Put the caret in a change of the review that has code to edit."),
                cursor -> workspace.tabs().current().ifPresent(view -> view.toggleDiff(cursor)));
    }

    /** Marks the text that the user sees, even if a newer version is about to be shown. */
    private void toggleMark(Cursor cursor) {
        SheetView view = workspace.tabs().current().orElseThrow();
        Review.Item item = cursor.block().change().orElseThrow().item();
        backend.typeAhead().hold();
        backend.write(
                project -> {
                    try (Snapshot snapshot = project.snapshot()) {
                        return project.apply(Review.marking(snapshot, List.of(item), !item.reviewed())
                                .from(backend.origin()));
                    }
                },
                commit -> {
                    backend.noteStep();
                    view.model().showMarked(cursor.row().entry(), !item.reviewed());
                    if (!item.reviewed()) {
                        goToNextUnreviewed(view, cursor.index());
                    }
                });
    }

    private void goToNextUnreviewed(SheetView view, int from) {
        Listing listing = view.model().listing();
        IntStream.range(0, listing.size())
                .map(step -> (from + step) % listing.size())
                .filter(index -> listing.changeOf(listing.idAt(index))
                        .filter(it -> !it.item().reviewed())
                        .isPresent())
                .findFirst()
                .ifPresentOrElse(view::enter, () -> backend.notices().say("That was the last change to review."));
    }
}
