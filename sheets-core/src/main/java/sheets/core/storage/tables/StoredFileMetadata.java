package sheets.core.storage.tables;

import java.nio.charset.Charset;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import sheets.db.RowCodec;

/**
 * The stored data from which synchronization can tell that a file has not changed.
 *
 * @param declaredCharset what the project's settings said when it was read, or {@code ""}
 * @param signature the signature of the language that split it
 * @param digest a hash of its stored contents and their encoding
 */
public record StoredFileMetadata(long id, FileStamp stamp, String declaredCharset, int signature, long digest) {

    /** The signature of a file that has to be split and indexed again. */
    public static final int UNSPLIT = 0;

    static final RowCodec<StoredFileMetadata> CODEC = RowCodec.of(
            (out, row) -> {
                FileStamp.CODEC.write(out.number(row.id), row.stamp);
                out.string(row.declaredCharset).signed(row.signature).fixed(row.digest);
            },
            in -> new StoredFileMetadata(
                    in.number(), FileStamp.CODEC.read(in), in.string(), (int) in.signed(), in.fixed()));

    /** The charset that a {@link #declaredCharset} names, or null for none. */
    public static @Nullable Charset charsetNamed(String declared) {
        return declared.isEmpty() ? null : Charset.forName(declared);
    }

    /** A 64-bit hash made of two checksums, which the processor computes very cheaply. */
    public static long digestOf(byte[] packed, Charset charset) {
        var low = new CRC32();
        var high = new CRC32C();
        low.update(packed);
        high.update(packed);
        return (high.getValue() << 32 | low.getValue()) + charset.name().hashCode();
    }
}
