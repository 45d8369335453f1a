package sheets.core.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import sheets.core.model.TextRange;

/** Cuts text into words. */
public final class WordSplitter {
    private static final Pattern HUMP =
            Pattern.compile("[^\\p{L}\\p{N}]+|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

    private WordSplitter() {}

    /** The runs of letters, digits and underscores. */
    public static List<String> in(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int at = 0; at <= text.length(); at++) {
            char c = at < text.length() ? text.charAt(at) : ' ';
            if (!Character.isLetterOrDigit(c) && c != '_' && !Character.isSurrogate(c)) {
                if (at > start) {
                    words.add(text.substring(start, at));
                }
                start = at + 1;
            }
        }
        return words;
    }

    /** The parts of a name such as {@code parseHTMLPage} or {@code MAX_SIZE}, in lower case. */
    public static List<String> ofName(String name) {
        return HUMP.splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    /** The identifier that contains an offset or ends at it. It is empty if there is none. */
    public static TextRange wordAt(String text, int offset) {
        int start = offset;
        while (start > 0 && Character.isJavaIdentifierPart(text.codePointBefore(start))) {
            start = text.offsetByCodePoints(start, -1);
        }
        int end = offset;
        while (end < text.length() && Character.isJavaIdentifierPart(text.codePointAt(end))) {
            end = text.offsetByCodePoints(end, 1);
        }
        return new TextRange(start, end);
    }
}
