package sheets.core.files.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FileFormat;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;

/** A file's bytes together with their decoded text. It is immutable, so callers must not change the array. */
public final class DecodedFile {
    static final char UNDECODABLE = '\uFFFD';

    private final byte[] bytes;
    private final Charset charset;
    private final int markLength;
    private final String text;

    public DecodedFile(byte[] bytes, Charset charset) {
        this.bytes = bytes;
        this.charset = charset;
        markLength = CharsetDetector.markLength(bytes, charset);
        text = new String(bytes, markLength, bytes.length - markLength, charset);
    }

    /**
     * Reads bytes by their byte order mark, else as declared, else by detection. A file that is declared to be UTF-8
     * and plainly is not is detected too, since that declaration usually covers a whole project.
     *
     * @return empty for a binary file
     */
    public static Optional<DecodedFile> detect(byte[] bytes, @Nullable Charset declared) {
        Optional<Charset> marked = CharsetDetector.marked(bytes);
        if (marked.isPresent()) {
            return Optional.of(new DecodedFile(bytes, marked.get()));
        }
        boolean wide = declared != null && CharsetDetector.isWide(declared);
        if (CharsetDetector.looksBinary(bytes)) {
            return Optional.ofNullable(wide ? declared : null)
                    .map(charset -> new DecodedFile(bytes, charset))
                    .filter(file -> file.text.indexOf(0) < 0 && file.text.indexOf(UNDECODABLE) < 0);
        }
        return Optional.of(narrow(bytes, declared));
    }

    /** Like {@link #detect}, for a file whose name says that it is source code. A NUL alone does not make it binary. */
    public static Optional<DecodedFile> detectSource(byte[] bytes, @Nullable Charset declared) {
        return detect(bytes, declared)
                .or(() -> CharsetDetector.isTextApartFromZeros(bytes)
                        ? Optional.of(narrow(bytes, declared))
                        : Optional.empty());
    }

    /** Reads bytes that are not UTF-16 or UTF-32. */
    private static DecodedFile narrow(byte[] bytes, @Nullable Charset declared) {
        if (declared != null && !CharsetDetector.isWide(declared) && !declared.equals(UTF_8)) {
            return new DecodedFile(bytes, declared);
        }
        var utf8 = new DecodedFile(bytes, UTF_8);
        return CharsetDetector.isMostlyUtf8(bytes, utf8.text)
                ? utf8
                : new DecodedFile(bytes, CharsetDetector.guess(bytes));
    }

    public byte[] bytes() {
        return bytes;
    }

    public Charset charset() {
        return charset;
    }

    /** The text with its original line ends, and without the byte order mark. */
    public String text() {
        return text;
    }

    public FileFormat format() {
        return new FileFormat(charset, markLength > 0, LineIndex.commonestEnd(text));
    }

    /**
     * Makes the splices, in the file's own encoding and line ends. Lines that they leave the same keep their bytes.
     *
     * @throws Refusal when the encoding cannot hold the new text
     */
    public SpliceResult splice(String path, List<Splice> splices) {
        var result = new FileBytesBuilder(path, this);
        String lineEnd = LineIndex.commonestEnd(text);
        List<SpliceResult.Range> ranges = new ArrayList<>();
        int copied = 0;
        for (Splice splice : splices) {
            result.copy(copied, splice.start());
            int newStart = result.length();
            LineEndPreservingWriter.write(text, splice, lineEnd, result);
            ranges.add(new SpliceResult.Range(splice.start(), splice.end(), newStart, result.length()));
            copied = splice.end();
        }
        result.copy(copied, text.length());
        return new SpliceResult(result.finish(), ranges);
    }

    public record ByteSplice(int from, int to, ByteBuffer replacement) {}

    /** Replaces ranges of raw bytes, and detects the encoding again, since it may have changed. */
    public SpliceResult spliceBytes(List<ByteSplice> splices, @Nullable Charset declared) {
        int growth = splices.stream()
                .mapToInt(it -> it.replacement().remaining() - it.to() + it.from())
                .sum();
        ByteBuffer joined = ByteBuffer.allocate(bytes.length + growth);
        List<SpliceResult.Range> ranges = new ArrayList<>();
        int copied = 0;
        for (ByteSplice splice : splices) {
            int newStart = joined.put(bytes, copied, splice.from() - copied).position();
            int newEnd = joined.put(splice.replacement().duplicate()).position();
            ranges.add(new SpliceResult.Range(splice.from(), splice.to(), newStart, newEnd));
            copied = splice.to();
        }
        joined.put(bytes, copied, bytes.length - copied);
        DecodedFile result =
                detectSource(joined.array(), declared).orElseGet(() -> new DecodedFile(joined.array(), charset));
        int[] old = byteOffsets();
        int[] now = result.byteOffsets();
        ranges.replaceAll(it -> new SpliceResult.Range(
                offsetAt(old, it.oldStart()),
                offsetAt(old, it.oldEnd()),
                offsetAt(now, it.newStart()),
                offsetAt(now, it.newEnd())));
        return new SpliceResult(result, ranges);
    }

    private static int offsetAt(int[] byteOffsets, int byteOffset) {
        int found = Arrays.binarySearch(byteOffsets, byteOffset);
        // Both halves of a surrogate pair have the same byte offset.
        return found < 0 ? -found - 1 : found > 0 && byteOffsets[found - 1] == byteOffset ? found - 1 : found;
    }

    /** For each offset into the text, and for its end, the offset into the bytes. */
    public int[] byteOffsets() {
        int[] offsets = new int[text.length() + 1];
        if (bytes.length - markLength == text.length()) {
            Arrays.setAll(offsets, i -> i + markLength);
            return offsets;
        }
        CharsetDecoder decoder = charset.newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .onUnmappableCharacter(CodingErrorAction.REPLACE);
        ByteBuffer in = ByteBuffer.wrap(bytes, markLength, bytes.length - markLength);
        CharBuffer out = CharBuffer.allocate(2);
        for (int at = 0; at < text.length(); at += Math.max(1, out.position())) {
            offsets[at] = in.position();
            if (!decoder.decode(in, out.clear().limit(1), true).isUnderflow() && out.position() == 0) {
                offsets[at + 1] = in.position();
                decoder.decode(in, out.limit(2), true);
            }
        }
        offsets[text.length()] = bytes.length;
        return offsets;
    }
}
