package sheets.db;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A set of writes that stay private until {@link #commit}. Reading the batch shows them on top of the version that it
 * began from. Closing it without a commit discards them. Not thread-safe; do not write to a table while scanning it.
 */
public final class WriteBatch extends StoreView implements AutoCloseable {
    /** Marks a removed row. It is compared by identity, which distinguishes it from an empty value. */
    static final byte[] REMOVED = new byte[0];

    /** Null for a {@linkplain StoreView#scratch scratch} batch. */
    private final @Nullable ObjectStore store;

    private final StoreView base;
    private final NavigableMap<byte[], byte[]> writes = new TreeMap<>(Arrays::compareUnsigned);
    private long bytesWritten;

    WriteBatch(@Nullable ObjectStore store, StoreView base) {
        super(base.handles);
        this.store = store;
        this.base = base;
    }

    /** The version that this batch began from. */
    public StoreView base() {
        return base;
    }

    public <K, V> void put(StoreTable<K, V> table, K key, V value) {
        byte[] bytes = table.encodeValue(value);
        bytesWritten += bytes.length;
        writes.put(table.encodeKey(key), bytes);
    }

    public <K> void remove(StoreTable<K, ?> table, K key) {
        writes.put(table.encodeKey(key), REMOVED);
    }

    /** Puts the row, or removes it if the value is null. */
    public <K, V> void putOrRemove(StoreTable<K, V> table, K key, @Nullable V value) {
        if (value == null) {
            remove(table, key);
        } else {
            put(table, key, value);
        }
    }

    public <K> void clear(StoreTable<K, ?> table) {
        keys(table).forEach(key -> remove(table, key));
    }

    /** Allocates consecutive unused ids, and returns the first. */
    public long newIds(long count) {
        long first = nextId();
        put(META, NEXT_ID, first + count);
        return first;
    }

    public <T> ObjectHandle<T> create(StoredObjectType<T> type, T value) {
        return create(type, newIds(1), value);
    }

    /** Creates or replaces the object with an id that was already allocated. */
    public <T> ObjectHandle<T> create(StoredObjectType<T> type, long id, T value) {
        put(type.table(), id, value);
        return handles.of(type, id);
    }

    public void free(ObjectHandle<?> handle) {
        remove(handle.type().table(), handle.id());
    }

    public void setRoot(String name, ObjectHandle<?> handle) {
        put(ROOTS, name, handle.id());
    }

    /** Roughly how much memory the batch holds, so that a large job can commit in parts. */
    public long bytesWritten() {
        return bytesWritten;
    }

    /** Stores every write or none, and returns once the disk has them. */
    public void commit() {
        writtenStore().commit(writes);
    }

    /** Reverts this batch's commit, for when the action that it recorded has failed. Its ids stay allocated. */
    public void revert() {
        NavigableMap<byte[], byte[]> before = new TreeMap<>(Arrays::compareUnsigned);
        for (byte[] key : writes.keySet()) {
            byte[] old = base.read(key);
            before.put(key, old == null ? REMOVED : old);
        }
        before.remove(META.encodeKey(NEXT_ID));
        writtenStore().commit(before);
    }

    private ObjectStore writtenStore() {
        if (store == null) {
            throw new IllegalStateException("A scratch batch cannot be committed");
        }
        return store;
    }

    @Override
    public void close() {
        if (store != null) {
            ((StoreSnapshot) base).close();
            store.ended(this);
        }
    }

    @Override
    public StoreVersionToken mark() {
        return base.mark().with(writes.keySet());
    }

    @Override
    byte @Nullable [] read(byte[] key) {
        byte[] written = writes.get(key);
        return written == null ? base.read(key) : written == REMOVED ? null : written;
    }

    @Override
    Iterator<Map.Entry<byte[], byte[]>> between(byte[] low, byte[] high, boolean downwards) {
        NavigableMap<byte[], byte[]> range = writes.subMap(low, true, high, true);
        var written = (downwards ? range.descendingMap() : range).entrySet().iterator();
        return new MergingRowIterator(written, base.between(low, high, downwards), downwards);
    }
}
