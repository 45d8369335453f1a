package sheets.ui.draw;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.DiagramText;
import sheets.core.document.Diagrams;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.column.Cursor;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.SheetSource;
import sheets.ui.sheet.Slot;

/** Puts new diagrams on sheets, and opens them. */
public record NewDiagrams(Workspace workspace) {
    /** Asks for a title, and adds the diagram to the current sheet or document, or else to a new sheet. */
    public void add(Diagram diagram) {
        Optional<Cursor> cursor = workspace.selection().cursor();
        Optional<Slot> slot = cursor.flatMap(at -> workspace
                        .selection()
                        .openSheet()
                        .map(model -> model.listing().slotAt(at.index())))
                .filter(it -> it.nestedIn() == null);
        Optional<FragmentId> front = workspace
                .tabs()
                .current()
                .map(view -> view.model().source() instanceof SheetSource.Code code
                        ? code.fragment()
                        : view.model().keptSheet().orElse(null));
        workspace.prompts().ask("Title of the new diagram", diagram.title(), title -> {
            Function<FragmentId, Transaction> adding = sheet -> Transaction.of(
                    "Add Diagram: " + title,
                    new Change.AddNote(
                            sheet,
                            slot.map(it -> it.position() + 1).orElse(Change.END),
                            DiagramText.write(diagram.withTitle(title))));
            workspace
                    .backend()
                    .read(
                            snapshot -> front.flatMap(snapshot::find)
                                    .filter(it -> it.kind().is(Kind.SHEET)
                                            || (it.kind().is(Kind.FILE)
                                                    && workspace
                                                            .backend()
                                                            .experts()
                                                            .forPath(it.address())
                                                            .markup()
                                                            .isPresent()))
                                    .map(Fragment::id),
                            home -> home.ifPresentOrElse(
                                    sheet -> workspace
                                            .backend()
                                            .apply(snapshot -> adding.apply(sheet), this::openResult),
                                    () -> workspace
                                            .backend()
                                            .apply(
                                                    snapshot -> Transaction.of(
                                                            "New Sheet: " + title,
                                                            new Change.NewSheet(title, List.of())),
                                                    made -> workspace
                                                            .backend()
                                                            .apply(
                                                                    snapshot -> adding.apply(made.results()
                                                                            .get(0)),
                                                                    this::openResult))));
        });
    }

    /** Opens the editor of the diagram that a fragment is, or shows. */
    void open(FragmentId fragment) {
        workspace
                .backend()
                .read(
                        snapshot -> snapshot.find(fragment)
                                .flatMap(it -> Diagrams.shownBy(snapshot, it))
                                .map(Fragment::id),
                        holder -> holder.ifPresentOrElse(
                                id -> workspace.tabs().open(new SheetSource.Code(id)),
                                () -> workspace.host().actions().fail("Put the caret on a diagram first.")));
    }

    private void openResult(Commit commit) {
        open(commit.results().get(0));
    }
}
