package sheets.ui.editor.layout;

import java.util.Arrays;
import java.util.BitSet;

/** Splits code into visual lines, called strips. Hidden lines are left out, and long lines are wrapped. */
public final class CodeLineLayout {
    /** A longer line wraps even without soft wrap, so that each keystroke stays cheap. */
    static final int LONGEST_UNWRAPPED = 5_000;

    public static final CodeLineLayout EMPTY = new CodeLineLayout("", 80, false, 4, new BitSet());

    private static final int FIELDS = 4;
    private static final int HANGING_INDENT = 4;
    private static final char FIRST_WIDE = 0x2E80;

    private final String text;
    private final int origin;
    private final int tabWidth;
    /** For each strip: its start, its end, its line, and its indentation in columns. */
    private int[] strips = new int[8 * FIELDS];

    private int size;
    private int widest;

    /** @param columns how many characters fit on one visual line */
    CodeLineLayout(String text, int columns, boolean wraps, int tabWidth, BitSet hidden) {
        this.text = text;
        origin = 0;
        this.tabWidth = tabWidth;
        int start = 0;
        for (int line = 0; start <= text.length(); line++) {
            int end = text.indexOf('\n', start);
            end = end < 0 ? text.length() : end;
            if (!hidden.get(line)) {
                boolean isWrapped = wraps || end - start > LONGEST_UNWRAPPED;
                addLine(start, end, line, isWrapped ? Math.max(20, columns) : Integer.MAX_VALUE);
            }
            start = end + 1;
        }
    }

    private CodeLineLayout(CodeLineLayout same, String text, int origin) {
        this.text = text;
        this.origin = origin;
        tabWidth = same.tabWidth;
        strips = same.strips;
        size = same.size;
        widest = same.widest;
    }

    /** The same layout, with offsets into a longer text that has this one at {@code start}. */
    public CodeLineLayout within(String longer, int start) {
        return new CodeLineLayout(this, longer, start);
    }

    /** Returns how many columns a character takes when it stands at the given column. */
    static int columnsOf(char c, int column, int tabWidth) {
        return c == '\t' ? tabWidth - column % tabWidth : c >= FIRST_WIDE && !Character.isSurrogate(c) ? 2 : 1;
    }

    public String text() {
        return text;
    }

    public int size() {
        return size;
    }

    /** Returns the width of the widest strip, in columns. */
    public int widest() {
        return widest;
    }

    public int start(int strip) {
        return origin + strips[strip * FIELDS];
    }

    public int end(int strip) {
        return origin + strips[strip * FIELDS + 1];
    }

    public int line(int strip) {
        return strips[strip * FIELDS + 2];
    }

    public int indent(int strip) {
        return strips[strip * FIELDS + 3];
    }

    public boolean startsLine(int strip) {
        return strip == 0 || strip == size || line(strip - 1) != line(strip);
    }

    /** Returns the last strip that starts at or before an offset, or else the first strip. */
    public int stripOf(int offset) {
        int low = 0;
        int high = size - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (start(middle) <= offset) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** Returns the offset if it is visible, or else the next visible one in a direction, or else the nearest. */
    public int visibleOffset(int offset, int direction) {
        int strip = stripOf(offset);
        if (offset <= end(strip)) {
            return Math.max(offset, start(strip));
        }
        return direction > 0 && strip + 1 < size ? start(strip + 1) : end(strip);
    }

    private void addLine(int start, int end, int line, int columns) {
        int from = start;
        int indent = 0;
        int hanging = -1;
        int column = 0;
        int lastBreak = start;
        for (int at = start; at < end; at++) {
            char c = text.charAt(at);
            if (hanging < 0 && c != ' ' && c != '\t') {
                hanging = Math.min(column + HANGING_INDENT, columns / 2);
                lastBreak = start;
            }
            column += columnsOf(c, column, tabWidth);
            if (column > columns && at > from && !Character.isLowSurrogate(c)) {
                int cut = lastBreak > from ? lastBreak : at;
                add(from, cut, line, indent);
                from = cut;
                indent = Math.max(0, hanging);
                column = indent;
                at = cut - 1;
            } else if (c == ' ' || c == ',' || c == '(') {
                lastBreak = at + 1;
            }
        }
        widest = Math.max(widest, Math.min(column, columns));
        add(from, end, line, indent);
    }

    private void add(int start, int end, int line, int indent) {
        if (size * FIELDS == strips.length) {
            strips = Arrays.copyOf(strips, 2 * strips.length);
        }
        int at = size++ * FIELDS;
        strips[at] = start;
        strips[at + 1] = end;
        strips[at + 2] = line;
        strips[at + 3] = indent;
    }
}
