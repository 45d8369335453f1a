package sheets.db;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Numbers the commits that write to one table, and remembers the keys that the latest of them wrote. */
final class ChangedTableKeysLog {
    static final int MOST_KEYS = 20_000;

    private record Entry(long serial, List<byte[]> keys) {}

    private final Deque<Entry> entries = new ArrayDeque<>();
    private @Nullable StoreTable<?, ?> table;
    private long serial;
    private long knownFrom;
    private int keyCount;

    synchronized void track(StoreTable<?, ?> tracked) {
        table = tracked;
    }

    synchronized long serial() {
        return serial;
    }

    /** Call it before the commit. If that fails, the log then names too many keys, and never too few. */
    synchronized void add(Collection<byte[]> written) {
        List<byte[]> keys = tracked(written);
        if (keys.isEmpty()) {
            return;
        }
        entries.add(new Entry(++serial, keys));
        keyCount += keys.size();
        while (keyCount > MOST_KEYS) {
            Entry oldest = entries.remove();
            keyCount -= oldest.keys().size();
            knownFrom = oldest.serial();
        }
    }

    /** The keys among these that belong to the tracked table. */
    synchronized List<byte[]> tracked(Collection<byte[]> keys) {
        if (table == null) {
            return List.of();
        }
        byte[] prefix = table.prefix().toBytes();
        return keys.stream()
                .filter(key ->
                        key.length >= prefix.length && Arrays.equals(key, 0, prefix.length, prefix, 0, prefix.length))
                .toList();
    }

    /** The keys written between two versions, in either order. Empty if they are not all remembered. */
    synchronized Optional<List<byte[]>> between(StoreTable<?, ?> asked, long one, long other) {
        long first = Math.min(one, other);
        long last = Math.max(one, other);
        if (!asked.equals(table) || first < knownFrom) {
            return Optional.empty();
        }
        List<byte[]> keys = new ArrayList<>();
        for (Iterator<Entry> newestFirst = entries.descendingIterator(); newestFirst.hasNext(); ) {
            Entry entry = newestFirst.next();
            if (entry.serial() <= first) {
                break;
            }
            if (entry.serial() <= last) {
                keys.addAll(entry.keys());
            }
        }
        return Optional.of(keys);
    }
}
