package sheets.core.storage.tables;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import sheets.db.StoreTable;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/** Records the former addresses of fragments, so that code which reappears at one gets its old id back. */
public final class FormerAddressIndex {

    private FormerAddressIndex() {}

    public static void remember(WriteBatch batch, String address, String path, long id) {
        batch.put(ProjectTables.FORMER_ADDRESSES, address + '\0' + path, id);
    }

    public static String addressIn(String key) {
        return key.substring(0, key.lastIndexOf('\0'));
    }

    public static String pathIn(String key) {
        return key.substring(key.lastIndexOf('\0') + 1);
    }

    /** The id of the fragment that last had this address in this file, wherever it is now. */
    public static Optional<Long> lastIdAt(StoreView view, String address, String path) {
        return view.get(ProjectTables.FORMER_ADDRESSES, address + '\0' + path);
    }

    public static void forget(WriteBatch batch, Set<Long> ids) {
        for (var row : batch.stream(ProjectTables.FORMER_ADDRESSES).toList()) {
            if (ids.contains(row.value())) {
                batch.remove(ProjectTables.FORMER_ADDRESSES, row.key());
            }
        }
    }

    public static boolean any(StoreView view) {
        return view.scan(ProjectTables.FORMER_ADDRESSES).iterator().hasNext();
    }

    /** The id of a removed fragment that had this address: the one from the same file, or else the only one. */
    public static Optional<Long> unusedIdAt(StoreView view, String address, String path) {
        Set<Long> elsewhere = new HashSet<>();
        for (StoreTable.Row<String, Long> row : view.scanPrefix(ProjectTables.FORMER_ADDRESSES, address + '\0')) {
            if (view.contains(ProjectTables.DEPARTED, row.value())) {
                if (row.key().endsWith('\0' + path)) {
                    return Optional.of(row.value());
                }
                elsewhere.add(row.value());
            }
        }
        return elsewhere.size() == 1 ? elsewhere.stream().findFirst() : Optional.empty();
    }
}
