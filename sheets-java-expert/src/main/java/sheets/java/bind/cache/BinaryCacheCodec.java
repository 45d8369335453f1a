package sheets.java.bind.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

/** The binary format of a cache file: a version stamp, a checksum, and then values. Each string is stored once. */
final class BinaryCacheCodec {
    private static final int HEAD = Long.BYTES + Integer.BYTES;

    private BinaryCacheCodec() {}

    private static int checksumOf(byte[] bytes, int length) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, HEAD, length - HEAD);
        return (int) checksum.getValue();
    }

    static final class Out {
        private final Map<String, Integer> texts = new HashMap<>();
        private ByteBuffer buffer = ByteBuffer.allocate(4096).position(HEAD);

        /** Writes a varint of the value plus one, so that -1 is short too. */
        Out number(int value) {
            room(5);
            int rest = value + 1;
            for (; (rest & ~0x7f) != 0; rest >>>= 7) {
                buffer.put((byte) (rest | 0x80));
            }
            buffer.put((byte) rest);
            return this;
        }

        Out flag(boolean value) {
            return number(value ? 1 : 0);
        }

        Out wide(long value) {
            room(Long.BYTES).putLong(value);
            return this;
        }

        @SuppressWarnings("EnumOrdinal")
        Out choice(Enum<?> value) {
            return number(value.ordinal());
        }

        Out text(String value) {
            Integer known = texts.putIfAbsent(value, texts.size());
            if (known != null) {
                return number(known);
            }
            byte[] bytes = value.getBytes(UTF_8);
            number(-1).number(bytes.length).room(bytes.length).put(bytes);
            return this;
        }

        Out numbers(int[] values) {
            number(values.length).room(Integer.BYTES * values.length);
            for (int value : values) {
                buffer.putInt(value);
            }
            return this;
        }

        <T> Out list(Collection<T> values, Consumer<T> writer) {
            number(values.size());
            values.forEach(writer);
            return this;
        }

        <K, V> void map(Map<K, V> entries, BiConsumer<K, V> writer) {
            number(entries.size());
            entries.forEach(writer);
        }

        byte[] sealed(long maker) {
            byte[] bytes = Arrays.copyOf(buffer.array(), buffer.position());
            ByteBuffer.wrap(bytes).putLong(maker).putInt(checksumOf(bytes, bytes.length));
            return bytes;
        }

        private ByteBuffer room(int length) {
            if (buffer.remaining() < length) {
                buffer = ByteBuffer.allocate(2 * (buffer.capacity() + length)).put(buffer.flip());
            }
            return buffer;
        }
    }

    static final class In {
        private final List<String> texts = new ArrayList<>();
        private final ByteBuffer buffer;

        private In(ByteBuffer buffer) {
            this.buffer = buffer;
        }

        /** Empty if another version wrote the file, or its checksum is wrong. */
        static Optional<In> of(byte[] bytes, long maker) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            boolean sound = bytes.length >= HEAD
                    && buffer.getLong() == maker
                    && buffer.getInt() == checksumOf(bytes, bytes.length);
            return sound ? Optional.of(new In(buffer)) : Optional.empty();
        }

        int number() {
            int value = 0;
            for (int shift = 0; ; shift += 7) {
                byte next = buffer.get();
                value |= (next & 0x7f) << shift;
                if (next >= 0) {
                    return value - 1;
                }
            }
        }

        boolean flag() {
            return number() != 0;
        }

        long wide() {
            return buffer.getLong();
        }

        <T> T choice(T[] values) {
            return values[number()];
        }

        String text() {
            int index = number();
            if (index >= 0) {
                return texts.get(index);
            }
            byte[] bytes = new byte[number()];
            buffer.get(bytes);
            texts.add(new String(bytes, UTF_8));
            return texts.get(texts.size() - 1);
        }

        int[] numbers() {
            int[] values = new int[number()];
            Arrays.setAll(values, any -> buffer.getInt());
            return values;
        }

        <T> List<T> list(Supplier<T> reader) {
            List<T> values = new ArrayList<>();
            repeat(() -> values.add(reader.get()));
            return values;
        }

        void repeat(Runnable reader) {
            for (int left = number(); left > 0; left--) {
                reader.run();
            }
        }
    }
}
