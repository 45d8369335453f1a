package sheets.ui.editor.layout;

import java.util.ArrayList;
import java.util.List;

/** A rectangular selection in monospaced text. Two offsets are its opposite corners. */
public record RectangularTextSelection(
        String text, int firstLineStart, int lastLineStart, int left, int right, int tabWidth) {
    public static RectangularTextSelection between(String text, int one, int other, int tabWidth) {
        int a = columnOf(text, one, tabWidth);
        int b = columnOf(text, other, tabWidth);
        int first = lineStart(text, Math.min(one, other));
        int last = lineStart(text, Math.max(one, other));
        return new RectangularTextSelection(text, first, last, Math.min(a, b), Math.max(a, b), tabWidth);
    }

    public static int columnOf(String text, int offset, int tabWidth) {
        int column = 0;
        for (int at = lineStart(text, offset); at < offset; at++) {
            column += CodeLineLayout.columnsOf(text.charAt(at), column, tabWidth);
        }
        return column;
    }

    /** Returns a line's first offset at or after a column, or the line's end if it is shorter. */
    public int offsetAt(int lineStart, int wanted) {
        int at = lineStart;
        for (int column = 0;
                at < text.length()
                        && text.charAt(at) != '\n'
                        && (column < wanted || Character.isLowSurrogate(text.charAt(at)));
                at++) {
            column += CodeLineLayout.columnsOf(text.charAt(at), column, tabWidth);
        }
        return at;
    }

    public List<Integer> lineStarts() {
        List<Integer> starts = new ArrayList<>(List.of(firstLineStart));
        for (int start = firstLineStart; start < lastLineStart; ) {
            start = text.indexOf('\n', start) + 1;
            starts.add(start);
        }
        return starts;
    }

    public static int lineStart(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }
}
