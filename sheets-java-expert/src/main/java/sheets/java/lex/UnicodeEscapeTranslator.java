package sheets.java.lex;

import java.util.Arrays;
import java.util.HexFormat;

/** Translates Unicode escapes as the compiler does, and maps offsets back to the original text. */
final class UnicodeEscapeTranslator {
    private static final int[] NONE = {};

    private String translated;
    private int count;
    /** For each escape, the offset just after it: in the translated text, and in the original. */
    private int[] translatedEnds = NONE;

    private int[] originalEnds = NONE;

    UnicodeEscapeTranslator(String original) {
        translated = original;
        int first = original.indexOf('\\');
        if (first >= 0 && original.indexOf("\\u", first) >= 0) {
            translate(original, first);
        }
    }

    String translated() {
        return translated;
    }

    int originalOffset(int offset) {
        if (count == 0) {
            return offset;
        }
        int found = Arrays.binarySearch(translatedEnds, 0, count, offset);
        int escape = found >= 0 ? found : -found - 2;
        return escape < 0 ? offset : originalEnds[escape] + offset - translatedEnds[escape];
    }

    private void translate(String original, int firstBackslash) {
        var result = new StringBuilder(original.length());
        int copied = 0;
        int backslashes = 0;
        int previousEnd = -1;
        for (int at = firstBackslash; at >= 0; at = original.indexOf('\\', previousEnd)) {
            backslashes = at == previousEnd ? backslashes : 0;
            // JLS 3.3: after an odd number of backslashes this one starts no escape, unless the last of them was itself
            // an escape.
            int end = backslashes % 2 == 0 || at == copied ? endOfEscape(original, at) : -1;
            if (end < 0) {
                backslashes++;
                previousEnd = at + 1;
                continue;
            }
            char meant = (char) HexFormat.fromHexDigits(original, end - 4, end);
            result.append(original.substring(copied, at)).append(meant);
            remember(result.length(), end);
            backslashes = meant == '\\' ? backslashes + 1 : 0;
            copied = end;
            previousEnd = end;
        }
        translated = result.append(original.substring(copied)).toString();
    }

    private static int endOfEscape(String text, int backslash) {
        int digits = backslash + 1;
        while (digits < text.length() && text.charAt(digits) == 'u') {
            digits++;
        }
        if (digits == backslash + 1 || digits + 4 > text.length()) {
            return -1;
        }
        for (int at = digits; at < digits + 4; at++) {
            if (!HexFormat.isHexDigit(text.charAt(at))) {
                return -1;
            }
        }
        return digits + 4;
    }

    private void remember(int translatedEnd, int originalEnd) {
        if (count == translatedEnds.length) {
            translatedEnds = Arrays.copyOf(translatedEnds, count * 2 + 16);
            originalEnds = Arrays.copyOf(originalEnds, count * 2 + 16);
        }
        translatedEnds[count] = translatedEnd;
        originalEnds[count++] = originalEnd;
    }
}
