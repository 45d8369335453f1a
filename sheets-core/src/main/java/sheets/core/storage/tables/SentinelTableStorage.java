package sheets.core.storage.tables;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import sheets.core.expert.Sentinel;
import sheets.db.RowCodec;
import sheets.db.StoreTable;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/** One sentinel's tables, which share a table of the store. Only facts over a batch can be written. */
public final class SentinelTableStorage implements Sentinel.WritableFacts {
    private final StoreView view;
    private final StoreTable<String, String> rows;
    private boolean written;

    public SentinelTableStorage(StoreView view, String sentinel) {
        this.view = view;
        rows = tableOf(sentinel);
    }

    public static StoreTable<String, String> tableOf(String sentinel) {
        return new StoreTable<>("facts." + sentinel, RowCodec.TEXT, RowCodec.TEXT);
    }

    /** Whether anything has been put or removed through this object. */
    public boolean isWritten() {
        return written;
    }

    @Override
    public Optional<String> get(String table, String key) {
        return view.get(rows, table + '\0' + key);
    }

    @Override
    public SortedMap<String, String> startingWith(String table, String prefix) {
        SortedMap<String, String> found = new TreeMap<>();
        view.scanPrefix(rows, table + '\0' + prefix)
                .forEach(row -> found.put(row.key().substring(table.length() + 1), row.value()));
        return found;
    }

    @Override
    public void put(String table, String key, String value) {
        written = true;
        ((WriteBatch) view).put(rows, table + '\0' + key, value);
    }

    @Override
    public void remove(String table, String key) {
        written = true;
        ((WriteBatch) view).remove(rows, table + '\0' + key);
    }
}
