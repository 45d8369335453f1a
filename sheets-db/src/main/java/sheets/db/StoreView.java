package sheets.db;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads one consistent state of the store: a committed version, or a batch on top of one. */
public abstract sealed class StoreView permits StoreSnapshot, WriteBatch {
    static final StoreTable<String, Long> META = new StoreTable<>("store", RowCodec.TEXT, RowCodec.LONG);
    static final StoreTable<String, Long> ROOTS = new StoreTable<>("roots", RowCodec.TEXT, RowCodec.LONG);
    static final String NEXT_ID = "next-id";

    final StoredObjectHandleCache handles;

    StoreView(StoredObjectHandleCache handles) {
        this.handles = handles;
    }

    /** Names this state, so that a later view can tell what has changed since. */
    public abstract StoreVersionToken mark();

    abstract byte @Nullable [] read(byte[] key);

    /** The rows between two keys, both included, going up or down. */
    abstract Iterator<Map.Entry<byte[], byte[]>> between(byte[] low, byte[] high, boolean downwards);

    public final <K, V> Optional<V> get(StoreTable<K, V> table, K key) {
        byte[] bytes = read(table.encodeKey(key));
        return bytes == null ? Optional.empty() : Optional.of(table.values().read(new RowReader(bytes)));
    }

    public final <K> boolean contains(StoreTable<K, ?> table, K key) {
        return read(table.encodeKey(key)) != null;
    }

    /** Every row, in order of key, read as it is asked for. */
    public final <K, V> Iterable<StoreTable.Row<K, V>> scan(StoreTable<K, V> table) {
        byte[] prefix = table.prefix().toBytes();
        return rows(table, prefix, afterAllWith(prefix), false);
    }

    /** Like {@link #scan(StoreTable)}, as a stream. */
    public final <K, V> Stream<StoreTable.Row<K, V>> stream(StoreTable<K, V> table) {
        return StreamSupport.stream(scan(table).spliterator(), false);
    }

    /** A copy of the keys, so the table may be written while they are visited. */
    public final <K> List<K> keys(StoreTable<K, ?> table) {
        return stream(table).map(StoreTable.Row::key).toList();
    }

    /** The rows between two keys, both included. */
    public final <K, V> Iterable<StoreTable.Row<K, V>> scan(StoreTable<K, V> table, K first, K last) {
        return rows(table, table.encodeKey(first), table.encodeKey(last), false);
    }

    /** The rows whose keys start with this text. */
    public final <V> Iterable<StoreTable.Row<String, V>> scanPrefix(StoreTable<String, V> table, String prefix) {
        return scanPrefix(table, prefix, prefix);
    }

    /** The same, from a key on. */
    public final <V> Iterable<StoreTable.Row<String, V>> scanPrefix(
            StoreTable<String, V> table, String prefix, String first) {
        return rows(table, table.encodeKey(first), afterAllWith(table.encodeKey(prefix)), false);
    }

    /** The row with the greatest key that is not above this one. */
    public final <K, V> Optional<StoreTable.Row<K, V>> floor(StoreTable<K, V> table, K key) {
        Iterator<StoreTable.Row<K, V>> below = rows(table, table.prefix().toBytes(), table.encodeKey(key), true)
                .iterator();
        return below.hasNext() ? Optional.of(below.next()) : Optional.empty();
    }

    /** Finds an object without decoding it. */
    public final <T> Optional<ObjectHandle<T>> lookup(StoredObjectType<T> type, long id) {
        return contains(type.table(), id) ? Optional.of(handles.of(type, id)) : Optional.empty();
    }

    /** Finds the object that was given this name. */
    public final <T> Optional<ObjectHandle<T>> root(String name, StoredObjectType<T> type) {
        return get(ROOTS, name).flatMap(id -> lookup(type, id));
    }

    /**
     * A batch on top of this view that can never be committed, and so does not wait for the writer. It needs no
     * closing, and is valid as long as this view is. Once nothing more is written, any thread may read it.
     */
    public final WriteBatch scratch() {
        return new WriteBatch(null, this);
    }

    /** The lowest id that has never been given out. */
    public final long nextId() {
        return get(META, NEXT_ID).orElse(1L);
    }

    final Iterator<Map.Entry<byte[], byte[]>> everything() {
        return between(new byte[0], afterAllWith(new byte[0]), false);
    }

    private <K, V> Iterable<StoreTable.Row<K, V>> rows(
            StoreTable<K, V> table, byte[] low, byte[] high, boolean downwards) {
        return () -> new Iterator<>() {
            private final Iterator<Map.Entry<byte[], byte[]>> raw = between(low, high, downwards);

            @Override
            public boolean hasNext() {
                return raw.hasNext();
            }

            @Override
            public StoreTable.Row<K, V> next() {
                return table.decode(raw.next());
            }
        };
    }

    /**
     * An upper bound for all keys with this prefix. No key continues with so many 0xFF bytes: UTF-8 has none, and a
     * pair of numbers is shorter.
     */
    static byte[] afterAllWith(byte[] prefix) {
        byte[] end = Arrays.copyOf(prefix, prefix.length + 2 * Long.BYTES + 1);
        Arrays.fill(end, prefix.length, end.length, (byte) 0xFF);
        return end;
    }
}
