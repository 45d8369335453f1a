package sheets.core.expert;

import java.util.List;
import sheets.core.model.Kind;
import sheets.core.model.Splice;

/** Computes the edits that insert or remove a part, with its white space. Experts add any punctuation themselves. */
public final class Layout {

    /** Stands for "after the container's last member". */
    public static final int AT_END = -1;

    private Layout() {}

    /** The default {@link EditingSupport#insert}: adds a blank line, except between one-line data members. */
    public static Splice insert(Outline outline, int container, int after, String text) {
        String source = outline.source().text();
        List<Part> parts = outline.parts();
        if (after != AT_END) {
            Part previous = parts.get(after);
            return insertAt(source, previous.end(), !staysClose(source, previous, text), text, "");
        }
        int at = container == Part.TOP ? source.length() : parts.get(container).membersEnd();
        while (at > 0 && Character.isWhitespace(source.charAt(at - 1))) {
            at--;
        }
        if (at == 0) {
            return new Splice(0, 0, text + "\n");
        }
        Part last = null;
        for (Part part : parts) {
            last = part.container() == container ? part : last;
        }
        String closingIndent = container == Part.TOP
                ? ""
                : indentAt(source, parts.get(container).start());
        boolean blankLine = last == null ? container == Part.TOP : !staysClose(source, last, text);
        return insertAt(source, last == null ? at : Math.max(at, last.end()), blankLine, text, closingIndent);
    }

    /** Puts text on lines of its own before a part. */
    public static Splice insertBefore(Outline outline, int index, String text) {
        String source = outline.source().text();
        Part next = outline.parts().get(index);
        int start = withIndent(source, next.start());
        return new Splice(start, start, text + (staysClose(source, next, text) ? "\n" : "\n\n"));
    }

    /**
     * Inserts text on its own lines after an offset.
     *
     * @param indentOfRest the indentation for any text that followed the offset on its line, which moves to a new line
     */
    public static Splice insertAt(String source, int offset, boolean blankLine, String text, String indentOfRest) {
        String lead = blankLine ? "\n\n" : "\n";
        int rest = skipBlanks(source, offset);
        if (rest == source.length() || isLineEnd(source.charAt(rest))) {
            return new Splice(rest, rest, lead + text);
        }
        return new Splice(offset, rest, lead + text + "\n" + indentOfRest);
    }

    /** The default {@link EditingSupport#remove}: removes the part's lines, and keeps the wider gap around it. */
    public static Splice remove(Outline outline, int index) {
        String source = outline.source().text();
        Part part = outline.parts().get(index);
        int start = withIndent(source, part.start());
        int rest = skipBlanks(source, part.end());
        boolean startsLine = start == 0 || isLineEnd(source.charAt(start - 1));
        if (rest < source.length() && !isLineEnd(source.charAt(rest))) {
            return new Splice(part.start(), rest, "");
        }
        if (!startsLine) {
            return new Splice(skipBlanksBack(source, start), part.end(), "");
        }
        int end = afterLineEnd(source, rest);
        int blankAbove = blankLinesBefore(source, start);
        int blankBelow = blankLinesAfter(source, end);
        boolean isFirst = index == 0 || part.container() == index - 1;
        int limit = part.container() == Part.TOP
                ? source.length()
                : outline.parts().get(part.container()).membersEnd();
        boolean isLast = skipBlanks(source, blankBelow) >= limit;
        if (isLast || (!isFirst && blankBelow > end)) {
            return new Splice(blankAbove, end, "");
        }
        return new Splice(start, isFirst ? blankBelow : end, "");
    }

    /** The start of the offset's line if only indentation comes before it, and otherwise the offset. */
    public static int withIndent(String source, int offset) {
        int start = skipBlanksBack(source, offset);
        return start == 0 || isLineEnd(source.charAt(start - 1)) ? start : offset;
    }

    /** The indentation of the line that holds the offset. */
    public static String indentAt(String source, int offset) {
        int start = offset;
        while (start > 0 && !isLineEnd(source.charAt(start - 1))) {
            start--;
        }
        return source.substring(start, skipBlanks(source, start));
    }

    /** Whether {@code text} should follow {@code previous}, a fragment of this kind, with no blank line. */
    public static boolean staysClose(Kind kind, String previous, String text) {
        return kind.role() == Kind.Role.DATA
                && text.indexOf('\n') < 0
                && !text.stripTrailing().endsWith("}")
                && previous.lines().count() == 1;
    }

    private static boolean staysClose(String source, Part previous, String text) {
        return staysClose(previous.kind(), source.substring(previous.start(), previous.end()), text);
    }

    private static int blankLinesBefore(String source, int lineStart) {
        int start = lineStart;
        while (start > 0) {
            int previousEnd = start - (source.startsWith("\r\n", start - 2) ? 2 : 1);
            int previousStart = skipBlanksBack(source, previousEnd);
            if (previousStart > 0 && !isLineEnd(source.charAt(previousStart - 1))) {
                break;
            }
            start = previousStart;
        }
        return start;
    }

    private static int blankLinesAfter(String source, int lineStart) {
        int end = lineStart;
        for (int next = skipBlanks(source, end);
                next < source.length() && isLineEnd(source.charAt(next));
                next = skipBlanks(source, end)) {
            end = afterLineEnd(source, next);
        }
        return end;
    }

    private static int afterLineEnd(String source, int at) {
        return Math.min(source.length(), at + (source.startsWith("\r\n", at) ? 2 : 1));
    }

    private static int skipBlanks(String source, int from) {
        int at = from;
        while (at < source.length() && isBlank(source.charAt(at))) {
            at++;
        }
        return at;
    }

    private static int skipBlanksBack(String source, int from) {
        int at = from;
        while (at > 0 && isBlank(source.charAt(at - 1))) {
            at--;
        }
        return at;
    }

    private static boolean isBlank(char c) {
        return c == ' ' || c == '\t';
    }

    private static boolean isLineEnd(char c) {
        return c == '\n' || c == '\r';
    }
}
