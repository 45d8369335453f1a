package sheets.core.editing.sentinel;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredSheet;
import sheets.db.StoreView;

/** Orders live sheets so that each comes after those that its query names. */
public final class SheetDependencyOrder {
    private final StoreView view;
    private final Set<Long> entered = new HashSet<>();
    private final Map<Long, StoredSheet> ordered = new LinkedHashMap<>();

    private SheetDependencyOrder(StoreView view) {
        this.view = view;
    }

    /** The live sheets that are kept and not frozen. */
    static Map<Long, StoredSheet> ofLiveSheets(ProjectSnapshot project) {
        var order = new SheetDependencyOrder(project.view());
        project.sheets().forEach(sheet -> order.visit(sheet.id().value()));
        order.ordered.values().removeIf(sheet -> !sheet.isLive() || !sheet.kept() || sheet.frozen());
        return order.ordered;
    }

    /** Refuses if the sheet's query names the sheet itself, directly or through the queries of others. */
    public static void requireNoCycle(ProjectSnapshot project, long sheet) {
        StoredSheet stored = project.storedSheet(sheet).orElseThrow();
        var order = new SheetDependencyOrder(project.view());
        stored.constraint().targets().forEach(order::visit);
        if (order.entered.contains(sheet)) {
            throw new Refusal("The query of \"" + stored.title() + "\" would depend on that sheet itself."
                    + " Nothing was changed. Leave out the term that leads back to it.");
        }
    }

    private void visit(long id) {
        if (entered.add(id)) {
            view.get(ProjectTables.SHEET.table(), id).ifPresent(sheet -> {
                sheet.constraint().targets().forEach(this::visit);
                ordered.put(id, sheet);
            });
        }
    }
}
