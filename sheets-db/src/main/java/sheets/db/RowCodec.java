package sheets.db;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Turns immutable values into bytes and back. A table's rows sort by the bytes of their keys. */
public interface RowCodec<T> {

    /** Fixed-width numbers. As keys, they sort correctly unless they are negative. */
    RowCodec<Long> LONG = of(RowWriter::fixed, RowReader::fixed);

    /** Takes the rest of the row, so it comes last. A string's prefix is a prefix of its bytes. */
    RowCodec<String> TEXT = of((out, text) -> out.raw(text.getBytes(UTF_8)), in -> new String(in.rest(), UTF_8));

    /** Takes the rest of the row, so it comes last. */
    RowCodec<byte[]> BYTES = of(RowWriter::raw, RowReader::rest);

    void write(RowWriter out, T value);

    T read(RowReader in);

    static <T> RowCodec<List<T>> listOf(RowCodec<T> elements) {
        return of((out, list) -> out.list(list, elements::write), in -> in.list(elements::read));
    }

    static <T> RowCodec<T> of(BiConsumer<RowWriter, T> writer, Function<RowReader, T> reader) {
        return new RowCodec<>() {
            @Override
            public void write(RowWriter out, T value) {
                writer.accept(out, value);
            }

            @Override
            public T read(RowReader in) {
                return reader.apply(in);
            }
        };
    }
}
