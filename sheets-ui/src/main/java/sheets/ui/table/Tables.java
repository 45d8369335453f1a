package sheets.ui.table;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.SheetView;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.Listing;

/** The commands that switch a tab between its code and a table of attributes. */
public final class Tables {
    static final String ADD_COLUMN = "add-column";

    private final Workspace workspace;
    private final Map<SheetView, AttributeTable> tables = new HashMap<>();

    private Tables(Workspace workspace) {
        this.workspace = workspace;
    }

    public static void install(Workspace workspace) {
        var tables = new Tables(workspace);
        Actions actions = workspace.host().actions();
        var table = new Need<>(
                () -> workspace.tabs().current().map(tables.tables::get), "Show the sheet as a table first.");
        actions.add(
                "toggle-table",
                "As a Table",
                new Need<>(workspace.tabs()::current, "No sheet is open."),
                view -> tables.setTable(view, !view.model().looks().isTable()));
        actions.tick("toggle-table", () -> table.find().get().isPresent());
        actions.add(WindowCommands.COPY_AS_CSV, "Copy as CSV", table, AttributeTable::copy);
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
            Listing listing = view.model().listing();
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
            view.showInstead(null, () -> {});
        }
        view.takeFocus();
    }

    private void show(SheetView view) {
        tables.computeIfAbsent(view, any -> {
                    var table = new AttributeTable(workspace, view, () -> setTable(view, false));
                    view.showInstead(table, table::takeFocus);
                    return table;
                })
                .read(() -> {});
    }
}
