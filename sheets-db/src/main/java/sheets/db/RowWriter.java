package sheets.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;

/** Builds the bytes of a row. Small numbers take few bytes. */
public final class RowWriter {
    private byte[] bytes;
    private int size;

    public RowWriter() {
        this(64);
    }

    public RowWriter(int expectedSize) {
        bytes = new byte[Math.max(16, expectedSize)];
    }

    public RowWriter octet(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    public RowWriter flag(boolean value) {
        return octet(value ? 1 : 0);
    }

    /** Writes a variable-length number, seven bits per byte. A negative number takes ten bytes. */
    public RowWriter number(long value) {
        reserve(10);
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    /** Writes a small number that may be negative, in zigzag encoding. */
    public RowWriter signed(long value) {
        return number((value << 1) ^ (value >> 63));
    }

    /** Writes eight bytes, big-endian, so that keys sort by the number. */
    public RowWriter fixed(long value) {
        for (int shift = 56; shift >= 0; shift -= 8) {
            octet((int) (value >>> shift));
        }
        return this;
    }

    public RowWriter string(String value) {
        return block(value.getBytes(UTF_8));
    }

    /** Writes the length, and then the bytes. */
    public RowWriter block(byte[] value) {
        return number(value.length).raw(value);
    }

    RowWriter raw(byte[] value) {
        return raw(value, 0, value.length);
    }

    public RowWriter raw(byte[] value, int from, int length) {
        reserve(length);
        System.arraycopy(value, from, bytes, size, length);
        size += length;
        return this;
    }

    public <T> RowWriter list(Collection<T> values, BiConsumer<RowWriter, T> writer) {
        number(values.size());
        for (T value : values) {
            writer.accept(this, value);
        }
        return this;
    }

    public <T> RowWriter map(Map<String, T> values, BiConsumer<RowWriter, T> writer) {
        return list(values.entrySet(), (out, entry) -> writer.accept(string(entry.getKey()), entry.getValue()));
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
        }
    }
}
