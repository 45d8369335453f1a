package sheets.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;

/** Builds the bytes of a row. Small numbers take few bytes. */
public final class ByteSink {
    private byte[] bytes;
    private int size;

    public ByteSink() {
        this(64);
    }

    public ByteSink(int expectedSize) {
        bytes = new byte[Math.max(16, expectedSize)];
    }

    public ByteSink octet(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    public ByteSink flag(boolean value) {
        return octet(value ? 1 : 0);
    }

    /** Writes a variable-length number, seven bits per byte. A negative number takes ten bytes. */
    public ByteSink number(long value) {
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
    public ByteSink signed(long value) {
        return number((value << 1) ^ (value >> 63));
    }

    /** Writes eight bytes, big-endian, so that keys sort by the number. */
    public ByteSink fixed(long value) {
        for (int shift = 56; shift >= 0; shift -= 8) {
            octet((int) (value >>> shift));
        }
        return this;
    }

    public ByteSink string(String value) {
        return block(value.getBytes(UTF_8));
    }

    /** Writes the length, and then the bytes. */
    public ByteSink block(byte[] value) {
        return number(value.length).raw(value, 0, value.length);
    }

    public ByteSink raw(byte[] value, int from, int length) {
        reserve(length);
        System.arraycopy(value, from, bytes, size, length);
        size += length;
        return this;
    }

    public <T> ByteSink list(Collection<T> values, BiConsumer<ByteSink, T> writer) {
        number(values.size());
        for (T value : values) {
            writer.accept(this, value);
        }
        return this;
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
