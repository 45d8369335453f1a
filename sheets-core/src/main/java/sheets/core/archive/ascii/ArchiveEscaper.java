package sheets.core.archive.ascii;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;

/** Escapes any bytes as printable ASCII. A UTF-8 character is written as its code point, and any other byte in hex. */
final class ArchiveEscaper {
    private static final HexFormat HEX = HexFormat.of();

    private ArchiveEscaper() {}

    /** A trailing space is escaped too, since editors strip it. */
    static void write(byte[] bytes, int from, int to, boolean inQuotes, StringBuilder out) {
        for (int at = from; at < to; at++) {
            int value = bytes[at] & 0xFF;
            int length = value < 0x80 ? 1 : sequenceLength(bytes, at, to);
            if (length > 1) {
                int character = new String(bytes, at, length, UTF_8).codePointAt(0);
                out.append("\\u{").append(Integer.toHexString(character)).append('}');
                at += length - 1;
            } else if (value == '\\' || (value == '"' && inQuotes)) {
                out.append('\\').append((char) value);
            } else if (value == ' ' && at == to - 1 && !inQuotes) {
                out.append("\\s");
            } else if (value >= ' ' && value < 0x7F) {
                out.append((char) value);
            } else {
                int letter = "\t\r\n".indexOf(value);
                out.append('\\').append(letter < 0 ? "x" + HEX.toHexDigits((byte) value) : "trn".charAt(letter));
            }
        }
    }

    /** Throws {@link IllegalArgumentException} for an invalid escape. */
    static void read(String line, int from, int to, ByteArrayOutputStream out) {
        for (int at = from; at < to; ) {
            int escape = line.indexOf('\\', at);
            int plainEnd = escape < 0 || escape >= to ? to : escape;
            out.writeBytes(line.substring(at, plainEnd).getBytes(US_ASCII));
            at = plainEnd == to ? to : readEscape(line, plainEnd + 1, to, out);
        }
    }

    private static int readEscape(String line, int at, int to, ByteArrayOutputStream out) {
        char letter = at < to ? line.charAt(at) : '?';
        int simple = "\\\"strn".indexOf(letter);
        if (simple >= 0) {
            out.write("\\\" \t\r\n".charAt(simple));
            return at + 1;
        }
        if (letter == 'x' && at + 3 <= to) {
            out.write(HexFormat.fromHexDigits(line, at + 1, at + 3));
            return at + 3;
        }
        int close = line.indexOf('}', at);
        if (!line.startsWith("u{", at) || close < at + 3 || close >= to) {
            throw new IllegalArgumentException();
        }
        out.writeBytes(
                Character.toString(HexFormat.fromHexDigits(line, at + 2, close)).getBytes(UTF_8));
        return close + 1;
    }

    /** The length of the UTF-8 character here, or 1 if there is none. */
    private static int sequenceLength(byte[] bytes, int at, int to) {
        int length = Integer.numberOfLeadingZeros(~bytes[at] << 24);
        if (length < 2 || length > 4 || at + length > to) {
            return 1;
        }
        byte[] again = new String(bytes, at, length, UTF_8).getBytes(UTF_8);
        return Arrays.equals(again, 0, again.length, bytes, at, at + length) ? length : 1;
    }
}
