package sheets.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Reads what a {@link RowWriter} wrote, in the same order. Reading past the end reports a damaged store. */
public final class RowReader {
    private final byte[] bytes;
    private int position;

    public RowReader(byte[] bytes) {
        this(bytes, 0);
    }

    RowReader(byte[] bytes, int position) {
        this.bytes = bytes;
        this.position = position;
    }

    public int octet() {
        return bytes[skip(1)] & 0xFF;
    }

    public boolean flag() {
        return octet() != 0;
    }

    public long number() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            int next = octet();
            value |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return value;
            }
        }
    }

    /** A number that was an {@code int} when it was written. */
    public int integer() {
        return (int) number();
    }

    public long signed() {
        long folded = number();
        return (folded >>> 1) ^ -(folded & 1);
    }

    public long fixed() {
        long value = 0;
        for (int i = 0; i < Long.BYTES; i++) {
            value = value << 8 | octet();
        }
        return value;
    }

    public String string() {
        int length = integer();
        return new String(bytes, skip(length), length, UTF_8);
    }

    public byte[] block() {
        int start = skip(integer());
        return Arrays.copyOfRange(bytes, start, position);
    }

    public <T> List<T> list(Function<RowReader, T> reader) {
        List<T> values = new ArrayList<>();
        for (long left = number(); left > 0; left--) {
            values.add(reader.apply(this));
        }
        return Collections.unmodifiableList(values);
    }

    public <T> SortedMap<String, T> map(Function<RowReader, T> reader) {
        SortedMap<String, T> values = new TreeMap<>();
        for (long left = number(); left > 0; left--) {
            values.put(string(), reader.apply(this));
        }
        return values;
    }

    /** The remaining bytes. If none has been read yet, this is the backing array, which must not be changed. */
    public byte[] rest() {
        int start = skip(bytes.length - position);
        return start == 0 ? bytes : Arrays.copyOfRange(bytes, start, position);
    }

    /** Passes over some bytes, and returns where they start. */
    public int skip(int length) {
        if (length < 0 || length > bytes.length - position) {
            throw StoreException.damaged("a row is shorter than its contents say");
        }
        position += length;
        return position - length;
    }

    public boolean atEnd() {
        return position == bytes.length;
    }
}
