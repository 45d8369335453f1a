package sheets.ui.workbench.commands;

import java.util.Optional;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.command.Plan;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.service.command.SheetEntryChangePlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.frame.EditorTabManager;

/** Implements Add Note in a document, where it adds a paragraph. */
public record MarkdownNoteInserter(AsyncProjectAccess backend, EditorTabManager tabs) {
    /** Empty unless the caret is in a document, or in the code that one shows. */
    Optional<Runnable> adding(String text) {
        return tabs.current()
                .filter(view -> view.model().isFileView())
                .flatMap(view -> view.cursor()
                        .filter(cursor -> cursor.entry().isDocument(backend.experts()))
                        .map(cursor -> () -> addAbove(view, cursor, text)));
    }

    private void addAbove(SheetView view, SheetCaret cursor, String text) {
        FragmentId file = cursor.entry().fragment().id();
        Function<Snapshot, Plan> add = snapshot -> {
            int below = cursor.row().indexIn(snapshot, file);
            return SheetEntryChangePlanner.addParagraph(file, below > 0 ? below - 1 : Change.END, text);
        };
        backend.applyAndOpen(
                add,
                commit -> backend.read(
                        snapshot -> CaretDestination.of(
                                snapshot.get(commit.results().get(0))),
                        spot -> {
                            view.reveal(spot);
                            backend.afterReads(() -> view.cursor()
                                    .filter(now -> now.fragment().id().equals(spot.fragment()))
                                    .ifPresent(now -> view.selectRow()));
                        }));
    }
}
