package sheets.ui.editor.layout;

import sheets.ui.editor.buffer.GraphemeClusters;

/** Converts between offsets and columns in monospaced text, where tabs and wide characters take several columns. */
public final class TextColumns {
    private TextColumns() {}

    public static int columnOf(String text, int offset, int tabWidth) {
        int column = 0;
        for (int at = lineStart(text, offset); at < offset; at++) {
            column += CodeLineLayout.columnsOf(text.charAt(at), column, tabWidth);
        }
        return column;
    }

    /** Returns a line's first offset at or after a column, or the line's end if it is shorter. */
    public static int offsetAt(String text, int lineStart, int wanted, int tabWidth) {
        int at = lineStart;
        for (int column = 0;
                at < text.length()
                        && text.charAt(at) != '\n'
                        && (column < wanted || GraphemeClusters.continues(text, at));
                at++) {
            column += CodeLineLayout.columnsOf(text.charAt(at), column, tabWidth);
        }
        return at;
    }

    public static int lineStart(String text, int offset) {
        return text.lastIndexOf('\n', offset - 1) + 1;
    }
}
