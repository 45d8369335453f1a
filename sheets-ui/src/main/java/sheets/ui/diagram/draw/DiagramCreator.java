package sheets.ui.diagram.draw;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.document.DiagramLinks;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.editor.model.EntryPosition;
import sheets.ui.editor.model.SheetSource;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.frame.WindowContext;

/** Puts new diagrams on sheets, and opens them. */
public record DiagramCreator(WindowContext workspace) {
    /** Asks for a title, and adds the diagram to the current sheet or document, or else to a new sheet. */
    public void add(Diagram diagram) {
        Optional<SheetCaret> cursor = workspace.selection().cursor();
        Optional<EntryPosition> slot = cursor.flatMap(at -> workspace
                        .selection()
                        .openSheet()
                        .map(model -> model.listing().slotAt(at.index())))
                .filter(it -> it.nestedIn() == null);
        Optional<FragmentId> front = workspace
                .tabs()
                .current()
                .map(view -> view.model().source() instanceof SheetSource.Code code
                        ? code.fragment()
                        : view.model().userSheet().orElse(null));
        workspace.prompts().ask("Title of the new diagram", diagram.title(), title -> {
            Function<FragmentId, Transaction> adding = sheet -> Transaction.of(
                    "Add Diagram: " + title,
                    new Change.AddNote(
                            sheet,
                            slot.map(it -> it.position() + 1).orElse(Change.END),
                            DiagramTextCodec.write(diagram.withTitle(title))));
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
                                .flatMap(it -> DiagramLinks.shownBy(snapshot, it))
                                .map(Fragment::id),
                        holder -> holder.ifPresentOrElse(
                                id -> workspace.tabs().open(new SheetSource.Code(id)),
                                () -> workspace.host().actions().fail("Put the caret on a diagram first.")));
    }

    private void openResult(Commit commit) {
        open(commit.results().get(0));
    }
}
