package sheets.core.files.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mozilla.universalchardet.UniversalDetector;

/** Detects whether a file is text, and in which encoding. */
final class CharsetDetector {
    /** Source code has no control character among this many bytes at its start. */
    private static final int CLEAN_START = 4;

    /** How many bytes git searches for a zero to decide that a file is binary. */
    private static final int BINARY_PROBE = 8000;

    private static final Pattern NON_ASCII_RUN = Pattern.compile("\\P{ASCII}{4}");

    /** The encodings that have a byte order mark. UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
    private static final List<Charset> MARKED = Stream.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
            .map(Charset::forName)
            .toList();

    private static final Map<Charset, byte[]> MARKS =
            MARKED.stream().collect(Collectors.toMap(charset -> charset, "\uFEFF"::getBytes));

    private CharsetDetector() {}

    /** The encoding that a byte order mark announces. */
    static Optional<Charset> marked(byte[] bytes) {
        return MARKED.stream().filter(charset -> markLength(bytes, charset) > 0).findFirst();
    }

    static int markLength(byte[] bytes, Charset charset) {
        byte[] mark = MARKS.getOrDefault(charset, new byte[0]);
        return Arrays.equals(mark, Arrays.copyOf(bytes, Math.min(bytes.length, mark.length))) ? mark.length : 0;
    }

    static boolean looksBinary(byte[] bytes) {
        for (int i = Math.min(bytes.length, BINARY_PROBE) - 1; i >= 0; i--) {
            if (bytes[i] == 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * Tells source code with a NUL in a literal from a binary file with the same ending, such as macOS's {@code ._A.java}
     * or UTF-16 with no mark. Those have control characters at their start, or many of them among bytes that are not UTF-8.
     */
    static boolean isTextApartFromZeros(byte[] bytes) {
        int controls = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] >= 0 && bytes[i] < ' ' && !Character.isWhitespace(bytes[i])) {
                if (i < CLEAN_START) {
                    return false;
                }
                controls += bytes[i] == 0 ? 0 : 1;
            }
        }
        return controls <= bytes.length / 20 || isMostlyUtf8(bytes, new String(bytes, UTF_8));
    }

    static boolean isWide(Charset charset) {
        return charset.name().startsWith("UTF-16") || charset.name().startsWith("UTF-32");
    }

    /** Whether the bytes are valid UTF-8, apart from a few stray ones pasted in from elsewhere. */
    static boolean isMostlyUtf8(byte[] bytes, String decoded) {
        if (decoded.indexOf(DecodedFile.UNDECODABLE) < 0) {
            return true;
        }
        long strays = decoded.chars().filter(c -> c == DecodedFile.UNDECODABLE).count();
        for (int i = 0; i + 2 < bytes.length; i++) {
            // The replacement character can also be in the file, properly encoded.
            strays -= bytes[i] == (byte) 0xEF && bytes[i + 1] == (byte) 0xBF && bytes[i + 2] == (byte) 0xBD ? 1 : 0;
        }
        return decoded.chars().filter(c -> c > 127).count() >= 2 * strays;
    }

    /**
     * Guesses the encoding of bytes that are not UTF-8. The detector needs a few non-ASCII bytes in a row: given only
     * scattered accents, it takes German for Greek and Portuguese for Russian.
     */
    static Charset guess(byte[] bytes) {
        var detector = new UniversalDetector();
        detector.handleData(bytes);
        detector.dataEnd();
        return Optional.ofNullable(detector.getDetectedCharset())
                .filter(name -> Charset.isSupported(name)
                        && NON_ASCII_RUN.matcher(new String(bytes, ISO_8859_1)).find())
                .map(Charset::forName)
                .orElse(Charset.forName("windows-1252"));
    }
}
