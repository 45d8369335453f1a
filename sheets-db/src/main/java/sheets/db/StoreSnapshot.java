package sheets.db;

import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Pins one committed version, for any number of threads. Its space cannot be reused until it is closed. */
public final class StoreSnapshot extends StoreView implements AutoCloseable {
    private final MvStoreFile.Version version;
    private final AtomicBoolean closed = new AtomicBoolean();

    StoreSnapshot(StoredObjectHandleCache handles, MvStoreFile.Version version) {
        super(handles);
        this.version = version;
    }

    @Override
    public StoreVersionToken mark() {
        return version.mark;
    }

    @Override
    byte @Nullable [] read(byte[] key) {
        checkOpen();
        return version.read(key);
    }

    @Override
    Iterator<Map.Entry<byte[], byte[]>> between(byte[] low, byte[] high, boolean downwards) {
        checkOpen();
        return version.between(low, high, downwards);
    }

    /** The rows and bytes of each table and type of object, by name. It reads the whole store. */
    public SortedMap<String, Usage> usage() {
        SortedMap<String, Usage> usage = new TreeMap<>();
        everything().forEachRemaining(row -> {
            var one = new Usage(1, (long) row.getKey().length + row.getValue().length);
            usage.merge(StoreTable.nameOf(row.getKey()), one, (a, b) -> new Usage(a.rows + b.rows, a.bytes + b.bytes));
        });
        return usage;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            version.release();
        }
    }

    private void checkOpen() {
        if (closed.get()) {
            throw new IllegalStateException("This snapshot has been closed");
        }
    }

    /** What one table takes up, without H2's own overhead. */
    public record Usage(long rows, long bytes) {}
}
