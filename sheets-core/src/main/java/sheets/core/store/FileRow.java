package sheets.core.store;

import sheets.db.Codec;

/**
 * What catching up needs to know about a file to tell that nothing has changed.
 *
 * @param declaredCharset what the project's settings said when it was read, or {@code ""}
 * @param signature of the language that split it
 */
public record FileRow(long id, Stamp stamp, String declaredCharset, int signature) {

    /** The signature of a file that has to be split and indexed again. */
    public static final int UNSPLIT = 0;

    static final Codec<FileRow> CODEC = Codec.of(
            (out, row) -> {
                Stamp.CODEC.write(out.number(row.id), row.stamp);
                out.string(row.declaredCharset).signed(row.signature);
            },
            in -> new FileRow(in.number(), Stamp.CODEC.read(in), in.string(), (int) in.signed()));
}
