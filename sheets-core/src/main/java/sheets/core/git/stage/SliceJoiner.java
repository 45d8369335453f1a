package sheets.core.git.stage;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.DecodedFile;
import sheets.core.git.compare.ComparedFile;
import sheets.core.model.Refusal;
import sheets.core.text.LineIndex;

/** Joins slices of files that may differ in encoding and line ends. It copies their bytes wherever it can. */
final class SliceJoiner {
    private final List<Piece> pieces = new ArrayList<>();

    private final Map<ComparedFile, int[]> byteOffsets = new HashMap<>();
    private final StringBuilder text = new StringBuilder();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    /** A slice, or else new text with LF line ends. */
    private record Piece(@Nullable TextSlice slice, String text) {}

    void add(TextSlice slice) {
        pieces.add(new Piece(slice, ""));
    }

    void add(String newText) {
        pieces.add(new Piece(null, newText));
    }

    /** Replaces a part of the last slice, if it has that part. */
    void replaceInLast(TextSlice part, String newText) {
        TextSlice last = pieces.get(pieces.size() - 1).slice();
        if (last != null
                && last.file().equals(part.file())
                && last.start() <= part.start()
                && part.end() <= last.end()) {
            pieces.remove(pieces.size() - 1);
            add(last.between(last.start(), part.start()));
            add(newText);
            add(last.between(part.end(), last.end()));
        }
    }

    /**
     * Call it once.
     *
     * @param encodedLike gives the encoding and the byte order mark
     * @param base gives the line ends, unless it has none or several kinds
     */
    DecodedFile join(ComparedFile encodedLike, ComparedFile base) {
        Charset charset = charsetFor(encodedLike);
        String lineEnd = base.format().lineEnd();
        String withLf = LineIndex.withLf(base.rawText());
        boolean isUniform =
                withLf.contains("\n") && withLf.replace("\n", lineEnd).equals(base.rawText());
        bytes.write(encodedLike.decoded().bytes(), 0, offsetsOf(encodedLike)[0]);
        for (Piece piece : pieces) {
            encode(piece.text().replace("\n", lineEnd), charset, base);
            TextSlice slice = piece.slice();
            for (TextSlice line : slice == null ? List.<TextSlice>of() : slice.lines()) {
                int end = isUniform ? line.firstLineWithoutEnd().end() : line.end();
                copy(line.between(line.start(), end), charset);
                encode(end < line.end() ? lineEnd : "", charset, base);
            }
        }
        var joined = new DecodedFile(bytes.toByteArray(), charset);
        // The bytes of a stateful encoding cannot be cut and joined.
        return joined.text().contentEquals(text)
                ? joined
                : new DecodedFile(text.toString().getBytes(charset), charset);
    }

    /** A file that is all ASCII has no encoding of its own, and takes that of the text that it gains. */
    private Charset charsetFor(ComparedFile file) {
        byte[] own = file.decoded().bytes();
        return pieces.stream()
                .map(Piece::slice)
                .filter(Objects::nonNull)
                .map(slice -> slice.file().decoded().charset())
                .distinct()
                .filter(other -> !other.equals(file.decoded().charset())
                        && US_ASCII.newEncoder().canEncode(file.rawText())
                        && new String(own, other).equals(file.rawText()))
                .findFirst()
                .orElse(file.decoded().charset());
    }

    private void copy(TextSlice slice, Charset charset) {
        if (slice.file().decoded().charset().equals(charset)) {
            int[] offsets = offsetsOf(slice.file());
            text.append(slice.text());
            bytes.write(
                    slice.file().decoded().bytes(),
                    offsets[slice.start()],
                    offsets[slice.end()] - offsets[slice.start()]);
        } else {
            encode(slice.text(), charset, slice.file());
        }
    }

    private void encode(String added, Charset charset, ComparedFile from) {
        byte[] encoded = added.getBytes(charset);
        if (!new String(encoded, charset).equals(added)) {
            throw new Refusal(from.path() + " has another encoding now, and that change cannot be written in " + charset
                    + ". Nothing was changed. Choose the whole file.");
        }
        text.append(added);
        bytes.writeBytes(encoded);
    }

    private int[] offsetsOf(ComparedFile file) {
        return byteOffsets.computeIfAbsent(file, any -> file.decoded().byteOffsets());
    }
}
