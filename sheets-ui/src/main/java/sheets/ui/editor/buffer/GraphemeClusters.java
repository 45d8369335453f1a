package sheets.ui.editor.buffer;

/** Steps through text by user-perceived characters. A letter with its accents, or an emoji, counts as one. */
public final class GraphemeClusters {
    private static final char JOINER = '\u200D';

    private GraphemeClusters() {}

    /** Whether the character at an offset is part of the glyph before it. */
    public static boolean continues(String text, int offset) {
        if (offset == 0 || offset >= text.length() || text.charAt(offset) < 127 || text.charAt(offset - 1) < ' ') {
            return false;
        }
        int type = Character.getType(text.codePointAt(offset));
        return Character.isLowSurrogate(text.charAt(offset))
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || text.charAt(offset) == JOINER
                || text.charAt(offset - 1) == JOINER;
    }

    /** Returns the offset one glyph further in a direction, without leaving the text. */
    public static int next(String text, int offset, int direction) {
        int at = Math.max(0, Math.min(text.length(), offset + direction));
        while (continues(text, at)) {
            at += direction;
        }
        return at;
    }
}
