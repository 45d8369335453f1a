package sheets.ui.panel.table;

import java.util.Optional;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that switch a tab between its code and a table of attributes. */
public record TableViewCommands(
        AsyncProjectAccess backend, ActionRegistry actions, EditorTabManager tabs, PromptDialogs prompts) {
    static final String ADD_COLUMN = "add-column";

    public void install() {
        var table = new CommandPrecondition<>(
                () -> tabs.current().flatMap(TableViewCommands::tableIn), "Show the sheet as a table first.");
        actions.add(
                "toggle-table",
                "As a Table",
                tabs.needsTab(),
                view -> setTable(view, !view.model().settings().isTable()));
        actions.setCheckedWhen("toggle-table", table::holds);
        actions.add(WindowCommandIds.COPY_AS_CSV, "Copy as CSV", table, AttributeTablePanel::copy);
        actions.add(
                ADD_COLUMN, "Add a Column…", table, shown -> prompts.ask("Key of the attribute", "", shown::addColumn));
        tabs.onOpened(this::follow);
        backend.addListener(events ->
                tabs.all().forEach(view -> tableIn(view).ifPresent(shown -> shown.read(() -> {}))));
    }

    private void follow(SheetView view) {
        view.model().onNewListing(() -> {
            if (view.model().settings().isTable()) {
                show(view);
            }
        });
    }

    private void setTable(SheetView view, boolean on) {
        view.model().settings().setTable(on);
        backend.typeAhead().holdWhileOpening();
        if (on) {
            show(view);
        } else {

            view.showAlternativeView(null, () -> {});
        }
        view.takeFocus();
    }

    private void show(SheetView view) {
        if (tableIn(view).isEmpty()) {
            var table = new AttributeTablePanel(backend, actions, view, () -> setTable(view, false));
            view.showAlternativeView(table, table::takeFocus);
        }
        tableIn(view).orElseThrow().read(() -> {});
    }

    private static Optional<AttributeTablePanel> tableIn(SheetView view) {
        return view.alternativeView(AttributeTablePanel.class);
    }
}
