package sheets.core.text;

import java.util.Arrays;

/** Line ends. LF, CRLF and CR each end a line, and nothing else does. */
public final class Lines {
    private final int[] starts;
    private final int count;
    private final int length;

    /** Indexes the lines of a text. */
    public Lines(String text) {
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

    /** How many there are, with the empty one after a final line end. */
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
