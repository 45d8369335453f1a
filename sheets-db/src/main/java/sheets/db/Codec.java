package sheets.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.function.BiConsumer;
import java.util.function.Function;

/** Turns immutable values into bytes and back. A table's rows sort by the bytes of their keys. */
public interface Codec<T> {

    /** Fixed-width numbers. As keys, they sort correctly unless they are negative. */
    Codec<Long> LONG = of(ByteSink::fixed, ByteSource::fixed);

    /** Takes the rest of the row, so it comes last. A string's prefix is a prefix of its bytes. */
    Codec<String> TEXT = of(
            (out, text) -> {
                byte[] bytes = text.getBytes(UTF_8);
                out.raw(bytes, 0, bytes.length);
            },
            in -> new String(in.rest(), UTF_8));

    /** Takes the rest of the row, so it comes last. */
    Codec<byte[]> BYTES = of((out, bytes) -> out.raw(bytes, 0, bytes.length), ByteSource::rest);

    void write(ByteSink out, T value);

    T read(ByteSource in);

    static <T> Codec<T> of(BiConsumer<ByteSink, T> writer, Function<ByteSource, T> reader) {
        return new Codec<>() {
            @Override
            public void write(ByteSink out, T value) {
                writer.accept(out, value);
            }

            @Override
            public T read(ByteSource in) {
                return reader.apply(in);
            }
        };
    }
}
