package sheets.ui.editor.buffer;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import sheets.core.text.Indentation;

/**
 * The indentation that all lines of a text share, and that a sheet hides.
 *
 * <p>Blank lines are left as they are in both directions. That makes {@link #restore} the exact inverse of {@link
 * #hide} line by line, with nothing to remember about which lines were touched.
 */
public record CommonIndent(String indent) {
    /** Comparing this many characters at a time is many times faster in a long file. */
    private static final int BLOCK = 256;

    public static final CommonIndent NONE = new CommonIndent("");

    public static CommonIndent of(String text) {
        String shared = null;
        for (String line : text.split("\n", -1)) {
            String indent = Indentation.of(line);
            if (indent.length() < line.length()) {
                shared = shared == null ? indent : indent.substring(0, commonPrefix(shared, indent));
            }
        }
        return shared == null ? NONE : new CommonIndent(shared);
    }

    public String hide(String text) {
        return mapLines(text, line -> line.substring(indent.length()));
    }

    public String restore(String shown) {
        return mapLines(shown, line -> indent + line);
    }

    public int columns(int tabWidth) {
        int columns = 0;
        for (int i = 0; i < indent.length(); i++) {
            columns += indent.charAt(i) == '\t' ? tabWidth - columns % tabWidth : 1;
        }
        return columns;
    }

    public static int commonPrefix(String a, String b) {
        int length = 0;
        while (a.regionMatches(length, b, length, BLOCK)) {
            length += BLOCK;
        }
        while (length < a.length() && length < b.length() && a.charAt(length) == b.charAt(length)) {
            length++;
        }
        return length;
    }

    /** Returns the length of the common suffix, which never overlaps the first {@code prefix} characters. */
    public static int commonSuffix(String a, String b, int prefix) {
        int most = Math.min(a.length(), b.length()) - prefix;
        int length = 0;
        while (length + BLOCK <= most
                && a.regionMatches(a.length() - length - BLOCK, b, b.length() - length - BLOCK, BLOCK)) {
            length += BLOCK;
        }
        while (length < most && a.charAt(a.length() - 1 - length) == b.charAt(b.length() - 1 - length)) {
            length++;
        }
        return length;
    }

    private String mapLines(String text, UnaryOperator<String> change) {
        if (indent.isEmpty()) {
            return text;
        }
        return Arrays.stream(text.split("\n", -1))
                .map(line -> Indentation.of(line).length() == line.length() ? line : change.apply(line))
                .collect(Collectors.joining("\n"));
    }
}
