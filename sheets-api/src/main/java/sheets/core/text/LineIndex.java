package sheets.core.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sheets.core.model.Splice;

/** An index of where a text's lines start, with helpers for line ends. Only LF, CRLF and CR end a line. */
public final class LineIndex {
    private final int[] starts;
    private final int count;
    private final int length;

    /** Indexes the lines of a text. */
    public LineIndex(String text) {
        int[] found = new int[text.length() / 24 + 2];
        int size = 1;
        boolean onlyLf = text.indexOf('\r') < 0;
        for (int end = endOfLine(text, 0, onlyLf);
                end < text.length();
                end = endOfLine(text, found[size - 1], onlyLf)) {
            if (size == found.length) {
                found = Arrays.copyOf(found, size * 2);
            }
            found[size++] = end + (!onlyLf && text.startsWith("\r\n", end) ? 2 : 1);
        }
        starts = found;
        count = size;
        length = text.length();
    }

    /** The number of lines, including the empty one after a final line end. */
    public int count() {
        return count;
    }

    /** The line of an offset, counted from 1. */
    public int lineAt(int offset) {
        int index = Arrays.binarySearch(starts, 0, count, offset);
        return index >= 0 ? index + 1 : -index - 1;
    }

    /** Where a line starts, counted from 0. The one after the last starts at the end of the text. */
    public int start(int index) {
        return index == count ? length : starts[index];
    }

    public static String withLf(String text) {
        return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Turns splices of a text's {@link #withLf} form into splices of the text itself. */
    public static List<Splice> fromLf(String text, List<Splice> splices) {
        List<Splice> own = new ArrayList<>();
        int at = 0;
        int passed = 0;
        for (Splice splice : splices) {
            if (splice.start() < passed || splice.end() < splice.start()) {
                throw new IllegalArgumentException("The splices overlap, or are out of order, at " + splice);
            }
            int start = skip(text, at, splice.start() - passed);
            at = skip(text, start, splice.end() - splice.start());
            passed = splice.end();
            own.add(new Splice(start, at, splice.text()));
        }
        return own;
    }

    private static int skip(String text, int from, int characters) {
        int at = from;
        for (int left = characters; left > 0; left--) {
            at += text.startsWith("\r\n", at) ? 2 : 1;
        }
        return at;
    }

    /** The commonest line end; LF where there is none. */
    public static String commonestEnd(String text) {
        if (text.indexOf('\r') < 0) {
            return "\n";
        }
        int lf = 0;
        int crlf = 0;
        int cr = 0;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '\n' && (i == 0 || text.charAt(i - 1) != '\r')) {
                lf++;
            } else if (text.startsWith("\r\n", i)) {
                crlf++;
            } else if (text.charAt(i) == '\r') {
                cr++;
            }
        }
        return lf >= crlf && lf >= cr ? "\n" : crlf >= cr ? "\r\n" : "\r";
    }

    /** Drops the blank lines at both ends of LF text, and keeps the indentation of the first line that is left. */
    public static String withoutBlankEnds(String text) {
        int first = text.length() - text.stripLeading().length();
        if (first == text.length()) {
            return "";
        }
        int end = text.indexOf('\n', text.stripTrailing().length());
        return text.substring(text.lastIndexOf('\n', first) + 1, end < 0 ? text.length() : end);
    }

    /** Where the line that holds the offset ends, before its line end. */
    public static int endOfLine(String text, int from) {
        return endOfLine(text, from, false);
    }

    private static int endOfLine(String text, int from, boolean onlyLf) {
        if (onlyLf) {
            int end = text.indexOf('\n', from);
            return end < 0 ? text.length() : end;
        }
        int end = from;
        while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
            end++;
        }
        return end;
    }
}
