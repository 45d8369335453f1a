package sheets.ui.diagram.draw;

import java.util.Optional;
import sheets.core.change.Change;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.document.FigureToCodeLinks;
import sheets.core.document.diagram.Diagram;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.service.command.DiagramEditPlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.SheetEntryAtPosition;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** Puts new diagrams on sheets, and opens them. */
public record DiagramCreatorAndOpener(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        PromptDialogs prompts) {
    /** Asks for a title, and adds the diagram to the current sheet or document, or else to a new sheet. */
    public void add(Diagram diagram) {
        Optional<SheetCaret> cursor = selection.cursor();
        Optional<SheetEntryAtPosition> slot = cursor.flatMap(
                        at -> selection.openSheet().map(model -> model.listing().slotAt(at.index())))
                .filter(it -> it.nestedIn() == null);
        Optional<FragmentId> front = tabs.current()
                .map(view -> view.model().source() instanceof TabContentSource.Code code
                        ? code.fragment()
                        : view.model().userSheet().orElse(null));
        int index = slot.map(it -> it.position() + 1).orElse(Change.END);
        prompts.ask(
                "Title of the new diagram",
                diagram.title(),
                title -> backend.read(
                        snapshot -> front.flatMap(snapshot::find)
                                .filter(this::canHoldDiagrams)
                                .map(Fragment::id),
                        home -> addTo(home, index, diagram.withTitle(title))));
    }

    private boolean canHoldDiagrams(Fragment fragment) {
        Kind kind = fragment.kind();
        return kind.is(Kind.SHEET)
                || (kind.is(Kind.FILE)
                        && backend.experts()
                                .forPath(fragment.address())
                                .markup()
                                .isPresent());
    }

    private void addTo(Optional<FragmentId> sheet, int index, Diagram diagram) {
        if (sheet.isPresent()) {
            backend.applyAndOpen(
                    snapshot -> DiagramEditPlanner.add(sheet.get(), index, diagram),
                    commit -> open(commit.results().get(0)));
        } else {
            Request request = Request.on().withText(diagram.title());
            backend.runAndOpen(
                    CoreCommands.NEW_SHEET,
                    request,
                    made -> addTo(Optional.of(made.results().get(0)), index, diagram));
        }
    }

    /** Opens the editor of the diagram that a fragment is, or shows. */
    public void open(FragmentId fragment) {
        backend.read(
                snapshot -> snapshot.find(fragment)
                        .flatMap(it -> FigureToCodeLinks.shownBy(snapshot, it))
                        .map(Fragment::id),
                holder -> holder.ifPresentOrElse(
                        id -> tabs.open(new TabContentSource.Code(id)),
                        () -> actions.fail("Put the caret on a diagram first.")));
    }
}
