package sheets.core.project.profile;

import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.model.Refusal;

/** Reads and writes a profile's string literals: double quotes, with backslash escapes. */
final class ProfileStringCodec {
    /** A quoted text, or else a word. */
    static final Pattern WORD = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|\\S++");

    private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|.)");

    private ProfileStringCodec() {}

    static String write(String text) {
        var out = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean isUnprintable = Character.isISOControl(c) || Character.isSurrogate(c);
            switch (c) {
                case '\n' -> out.append("\\n");
                case '\t' -> out.append("\\t");
                case '"', '\\' -> out.append('\\').append(c);
                default -> out.append(isUnprintable ? "\\u" + HexFormat.of().toHexDigits(c) : String.valueOf(c));
            }
        }
        return out.append('"').toString();
    }

    static String read(String word) {
        if (!word.matches("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"")) {
            throw new Refusal("Put the text between double quotes, and write one within it as \\\".");
        }
        return ESCAPE.matcher(word.substring(1, word.length() - 1))
                .replaceAll(found -> Matcher.quoteReplacement(meaningOf(found.group(1))));
    }

    private static String meaningOf(String escape) {
        return switch (escape) {
            case "n" -> "\n";
            case "t" -> "\t";
            case "\"", "\\" -> escape;
            default -> {
                if (escape.length() == 1) {
                    throw new Refusal("There is no escape \\" + escape + ". Write a backslash as \\\\.");
                }
                yield Character.toString(Integer.parseInt(escape.substring(1), 16));
            }
        };
    }
}
