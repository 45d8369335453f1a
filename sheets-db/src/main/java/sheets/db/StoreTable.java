package sheets.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;

/** Declares a sorted, persistent map. It exists as soon as it has a row, and holds no state itself. */
public record StoreTable<K, V>(String name, RowCodec<K> keys, RowCodec<V> values) {

    public record Row<K, V>(K key, V value) {}

    /** The table's name and a zero byte, with which every one of its keys starts. */
    RowWriter prefix() {
        return new RowWriter().raw(name.getBytes(UTF_8)).octet(0);
    }

    byte[] encodeKey(K key) {
        RowWriter out = prefix();
        keys.write(out, key);
        return out.toBytes();
    }

    byte[] encodeValue(V value) {
        var out = new RowWriter();
        values.write(out, value);
        return out.toBytes();
    }

    Row<K, V> decode(Map.Entry<byte[], byte[]> row) {
        return new Row<>(decodeKey(row.getKey()), values.read(new RowReader(row.getValue())));
    }

    K decodeKey(byte[] key) {
        return keys.read(new RowReader(key, nameLength(key) + 1));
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
