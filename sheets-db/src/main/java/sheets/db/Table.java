package sheets.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;

/** Declares a sorted, persistent map. It exists as soon as it has a row, and holds no state itself. */
public record Table<K, V>(String name, Codec<K> keys, Codec<V> values) {

    /** One row. */
    public record Row<K, V>(K key, V value) {}

    /** The table's name and a zero byte, with which every one of its keys starts. */
    ByteSink prefix() {
        ByteSink out = new ByteSink();
        Codec.TEXT.write(out, name);
        return out.octet(0);
    }

    byte[] encodeKey(K key) {
        ByteSink out = prefix();
        keys.write(out, key);
        return out.toBytes();
    }

    byte[] encodeValue(V value) {
        ByteSink out = new ByteSink();
        values.write(out, value);
        return out.toBytes();
    }

    Row<K, V> decode(Map.Entry<byte[], byte[]> row) {
        K key = keys.read(new ByteSource(row.getKey(), nameLength(row.getKey()) + 1));
        return new Row<>(key, values.read(new ByteSource(row.getValue())));
    }

    static String nameOf(byte[] key) {
        return new String(key, 0, nameLength(key), UTF_8);
    }

    private static int nameLength(byte[] key) {
        int length = 0;
        while (length < key.length && key[length] != 0) {
            length++;
        }
        return length;
    }
}
