package sheets.db;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lists all the tables, object types and lists of a store, so that the store can be validated. */
public record StoreSchema(
        List<StoreTable<?, ?>> tables, List<StoredObjectType<?>> types, List<PersistentListTable<?>> lists) {

    /** Reads every row, and returns a line for each problem. Tables that are not in the schema are ignored. */
    public List<String> validate(StoreView view) {
        List<String> problems = new ArrayList<>();
        try {
            checkRowsDecode(view, problems);
            if (problems.isEmpty()) {
                checkObjects(view, problems);
                lists.forEach(list -> list.validate(view, problems));
            }
        } catch (StoreException unreadable) {
            problems.add(unreadable.getMessage());
        }
        return problems;
    }

    private void checkRowsDecode(StoreView view, List<String> problems) {
        Map<String, StoreTable<?, ?>> byName = new HashMap<>();
        tables.forEach(table -> byName.put(table.name(), table));
        types.forEach(type -> byName.put(type.table().name(), type.table()));
        lists.forEach(list -> list.tables().forEach(table -> byName.put(table.name(), table)));
        view.everything().forEachRemaining(row -> {
            StoreTable<?, ?> table = byName.get(StoreTable.nameOf(row.getKey()));
            if (table != null && !decodes(table, row.getValue())) {
                problems.add(table.name() + ": a row cannot be read");
            }
        });
    }

    private static boolean decodes(StoreTable<?, ?> table, byte[] value) {
        var in = new RowReader(value);
        try {
            table.values().read(in);
            return in.atEnd();
        } catch (RuntimeException nonsense) {
            return false;
        }
    }

    private void checkObjects(StoreView view, List<String> problems) {
        Set<Long> ids = new HashSet<>();
        long nextId = view.nextId();
        for (StoredObjectType<?> type : types) {
            for (StoreTable.Row<Long, ?> row : view.scan(type.table())) {
                if (!ids.add(row.key()) || row.key() >= nextId) {
                    problems.add(type.table().name() + ": the id " + row.key() + " is not its own");
                }
            }
        }
        for (StoreTable.Row<String, Long> root : view.scan(StoreView.ROOTS)) {
            if (!ids.contains(root.value())) {
                problems.add("the root " + root.key() + " names no object");
            }
        }
    }
}
