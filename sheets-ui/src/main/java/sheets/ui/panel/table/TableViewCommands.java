package sheets.ui.panel.table;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.WindowContext;

/** The commands that switch a tab between its code and a table of attributes. */
public final class TableViewCommands {
    static final String ADD_COLUMN = "add-column";

    private final WindowContext workspace;
    private final Map<SheetView, AttributeTablePanel> tables = new HashMap<>();

    private TableViewCommands(WindowContext workspace) {
        this.workspace = workspace;
    }

    public static void install(WindowContext workspace) {
        var tables = new TableViewCommands(workspace);
        ActionRegistry actions = workspace.host().actions();
        var table = new CommandPrecondition<>(
                () -> workspace.tabs().current().map(tables.tables::get), "Show the sheet as a table first.");
        actions.add(
                "toggle-table",
                "As a Table",
                new CommandPrecondition<>(workspace.tabs()::current, "No sheet is open."),
                view -> tables.setTable(view, !view.model().looks().isTable()));
        actions.setCheckedWhen("toggle-table", () -> table.find().get().isPresent());
        actions.add(WindowCommandIds.COPY_AS_CSV, "Copy as CSV", table, AttributeTablePanel::copy);
        actions.add(
                ADD_COLUMN,
                "Add a Column…",
                table,
                shown -> workspace.prompts().ask("Key of the attribute", "", key -> {
                    workspace.backend().typeAhead().hold();
                    shown.addColumn(key);
                }));
        workspace.tabs().onOpened(tables::follow);
        workspace.backend().addListener(events -> {
            tables.tables.keySet().retainAll(workspace.tabs().all());
            tables.tables.values().forEach(shown -> shown.read(() -> {}));
        });
    }

    private void follow(SheetView view) {
        var shown = new AtomicReference<>(view.model().listing());
        view.model().addListener(() -> {
            SheetEntryList listing = view.model().listing();
            if (!listing.equals(shown.getAndSet(listing))
                    && view.model().looks().isTable()) {
                show(view);
            }
        });
    }

    private void setTable(SheetView view, boolean on) {
        view.model().looks().setTable(on);
        workspace.backend().typeAhead().hold();
        if (on) {
            show(view);
        } else {
            tables.remove(view);
            view.showAlternativeView(null, () -> {});
        }
        view.takeFocus();
    }

    private void show(SheetView view) {
        tables.computeIfAbsent(view, any -> {
                    var table = new AttributeTablePanel(workspace, view, () -> setTable(view, false));
                    view.showAlternativeView(table, table::takeFocus);
                    return table;
                })
                .read(() -> {});
    }
}
