package sheets.core.store;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.db.Batch;
import sheets.db.StoreView;
import sheets.db.Table;

/** Records the former addresses of fragments, so that code which reappears at one gets its old id back. */
public final class FormerAddresses {

    private FormerAddresses() {}

    public static void remember(Batch batch, String address, String path, long id) {
        batch.put(Tables.FORMER_ADDRESSES, address + '\0' + path, id);
    }

    public static String addressIn(String key) {
        return key.substring(0, key.lastIndexOf('\0'));
    }

    public static String pathIn(String key) {
        return key.substring(key.lastIndexOf('\0') + 1);
    }

    /** The id of the fragment that last had this address in this file, wherever it is now. */
    public static Optional<Long> lastHolder(StoreView view, String address, String path) {
        return view.get(Tables.FORMER_ADDRESSES, address + '\0' + path);
    }

    public static void forget(Batch batch, Set<Long> ids) {
        List<String> keys = new ArrayList<>();
        for (Table.Row<String, Long> row : batch.scan(Tables.FORMER_ADDRESSES)) {
            if (ids.contains(row.value())) {
                keys.add(row.key());
            }
        }
        keys.forEach(key -> batch.remove(Tables.FORMER_ADDRESSES, key));
    }

    public static boolean any(StoreView view) {
        return view.scan(Tables.FORMER_ADDRESSES).iterator().hasNext();
    }

    /** The id of a removed fragment that had this address: the one from the same file, or else the only one. */
    public static Optional<Long> vacant(StoreView view, String address, String path) {
        Set<Long> elsewhere = new HashSet<>();
        for (Table.Row<String, Long> row : view.scanPrefix(Tables.FORMER_ADDRESSES, address + '\0')) {
            if (view.contains(Tables.DEPARTED, row.value())) {
                if (row.key().endsWith('\0' + path)) {
                    return Optional.of(row.value());
                }
                elsewhere.add(row.value());
            }
        }
        return elsewhere.size() == 1 ? elsewhere.stream().findFirst() : Optional.empty();
    }
}
