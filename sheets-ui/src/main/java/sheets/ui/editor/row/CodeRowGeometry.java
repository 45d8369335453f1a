package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.util.NavigableMap;
import sheets.ui.editor.buffer.GraphemeClusters;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.look.SheetFonts;

/** Maps between offsets and x coordinates in the visual lines of a row of code. Valid until the row changes. */
final class CodeRowGeometry {
    private final CodeRowEditor editor;
    private final CodeLineLayout lines;
    private final NavigableMap<Integer, String> hints;
    private final SheetFonts fonts;
    private final int origin;

    CodeRowGeometry(CodeRowEditor editor, SheetRowComponent row) {
        this.editor = editor;
        lines = row.codeLines();
        hints = row.marks().hints();
        fonts = row.host().fonts();
        origin = row.start();
    }

    CodeLineLayout lines() {
        return lines;
    }

    /** Where a caret at an offset stands, which is before any hint there. An offset outside the strip counts as its edge. */
    float xOf(int strip, int offset) {
        int limit = Math.max(lines.start(strip), Math.min(offset, lines.end(strip)));
        float x = lines.indent(strip) * editor.cell();
        for (int at = lines.start(strip); at < limit; ) {
            int next = endOfRun(at, limit);
            x = advance(at, next, x);
            at = next;
        }
        for (String hint :
                hints.subMap(lines.start(strip) - origin, limit - origin).values()) {
            x += widthOf(hint);
        }
        return x;
    }

    /** Where the character at an offset starts, which is after any hint there. */
    float xOfCharacter(int strip, int offset) {
        return xOf(strip, offset)
                + (offset >= lines.start(strip) && offset < lines.end(strip) ? hintWidthAt(offset) : 0);
    }

    int offsetAt(int strip, float x) {
        // The end of a wrapped strip is the start of the next.
        int end =
                lines.startsLine(strip + 1) ? lines.end(strip) : lines.text().offsetByCodePoints(lines.end(strip), -1);
        float left = lines.indent(strip) * editor.cell();
        float hinted = 0;
        int at = lines.start(strip);
        while (at < end) {
            int next = endOfGlyph(at, end);
            float right = advance(at, next, left);
            hinted += hintWidthAt(at);
            if (x - hinted < (left + right) / 2) {
                break;
            }
            left = right;
            at = next;
        }
        return at;
    }

    float hintWidthAt(int offset) {
        String hint = hints.get(offset - origin);
        return hint == null ? 0 : widthOf(hint);
    }

    private float widthOf(String hint) {
        return Math.round(editor.widthOf(hint, fonts.label())) + px(12);
    }

    /** A run is plain ASCII or one glyph. Painting by runs keeps right-to-left text in the file's order. */
    int endOfRun(int start, int limit) {
        int at = start;
        while (at < limit && isPlain(at) && endOfGlyph(at, limit) == at + 1) {
            at++;
        }
        return at > start ? at : endOfGlyph(start, limit);
    }

    /** Where a run ends that starts at {@code x}, not counting hints. */
    float advance(int start, int end, float x) {
        float cell = editor.cell();
        if (lines.text().charAt(start) == '\t') {
            float stop = cell * fonts.tabWidth();
            return ((int) ((x + 0.5f) / stop) + 1) * stop;
        }
        return x
                + (isPlain(start) && isPlain(end - 1)
                        ? cell * (end - start)
                        : editor.widthOf(lines.text().substring(start, end), fonts.code()));
    }

    private int endOfGlyph(int start, int limit) {
        int at = start + 1;
        while (at < limit && !isPlain(at) && GraphemeClusters.continues(lines.text(), at)) {
            at++;
        }
        return at;
    }

    private boolean isPlain(int offset) {
        char c = lines.text().charAt(offset);
        return c >= ' ' && c < 127;
    }
}
