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

    public static final CommonIndent NONE = new CommonIndent("");

    public static CommonIndent of(String text) {
        String shared = null;
        for (String line : text.split("\n", -1)) {
            String indent = Indentation.of(line);
            if (indent.length() < line.length()) {
                shared = shared == null ? indent : indent.substring(0, TextDiff.commonPrefix(shared, indent));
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

    private String mapLines(String text, UnaryOperator<String> change) {
        if (indent.isEmpty()) {
            return text;
        }
        return Arrays.stream(text.split("\n", -1))
                .map(line -> Indentation.of(line).length() == line.length() ? line : change.apply(line))
                .collect(Collectors.joining("\n"));
    }
}
