package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.util.List;
import javax.swing.event.DocumentEvent;
import javax.swing.text.Element;
import javax.swing.text.LayeredHighlighter;
import javax.swing.text.Position;
import javax.swing.text.View;
import javax.swing.text.ViewFactory;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.buffer.GraphemeClusters;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.editor.layout.RectangularTextSelection;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.ThemeColor;

/** Paints a {@link CodeRowEditor} one visual line at a time, and maps between points and offsets. */
final class CodeRowSwingView extends View {
    private final CodeRowEditor editor;

    CodeRowSwingView(Element root, CodeRowEditor editor) {
        super(root);
        this.editor = editor;
    }

    @Override
    public float getPreferredSpan(int axis) {
        CodeLineLayout lines = editor.lines();
        return axis == X_AXIS ? (lines.widest() + 1) * editor.cell() : lines.size() * (float) editor.getLineHeight();
    }

    @Override
    public void paint(Graphics graphics, Shape area) {
        Graphics2D g = (Graphics2D) graphics;
        Rectangle box = area.getBounds();
        Rectangle clip = g.getClipBounds();
        CodeLineLayout lines = editor.lines();
        int height = editor.getLineHeight();
        int end = Math.min(lines.size(), (clip.y + clip.height - box.y - 1) / height + 1);
        List<Integer> brackets = editor.matchedBrackets();
        for (int strip = Math.max(0, (clip.y - box.y) / height); strip < end; strip++) {
            int top = box.y + strip * height;
            ThemeColor tint = editor.tintOf(lines.line(strip));
            if (tint != null) {
                g.setColor(tint.color());
                g.fillRect(clip.x, top, clip.width, height);
            }
            ((LayeredHighlighter) editor.getHighlighter())
                    .paintLayeredHighlights(g, lines.start(strip), lines.end(strip), area, editor, this);
            paintSelection(g, lines, strip, box.x, top);
            for (int bracket : brackets) {
                if (bracket >= lines.start(strip) && bracket < lines.end(strip)) {
                    g.setColor(ThemeColor.BAR.color());
                    g.fillRect(
                            box.x + Math.round(xOf(lines, strip, bracket)),
                            top + 1,
                            Math.round(editor.cell()),
                            height - 2);
                }
            }
            float right = paintText(g, lines, strip, box.x, top + editor.getMaxAscent(), clip);
            int hidden = strip + 1 < lines.size() ? lines.line(strip + 1) - lines.line(strip) - 1 : 0;
            if (hidden > 0) {
                BadgeIcon badge = editor.foldBadge(hidden);
                badge.paintIcon(null, g, Math.round(right + editor.cell()), top + (height - badge.getIconHeight()) / 2);
            }
        }
    }

    @Override
    public Shape modelToView(int offset, Shape area, Position.Bias bias) {
        Rectangle box = area.getBounds();
        CodeLineLayout lines = editor.lines();
        int strip = lines.stripOf(offset);
        if (Position.Bias.Backward.equals(bias) && offset == lines.start(strip) && !lines.startsLine(strip)) {
            strip--;
        }
        int x = Math.round(xOf(lines, strip, Math.min(offset, lines.end(strip))));
        return new Rectangle(box.x + x, box.y + strip * editor.getLineHeight(), 1, editor.getLineHeight());
    }

    @Override
    public int viewToModel(float x, float y, Shape area, Position.Bias[] bias) {
        bias[0] = Position.Bias.Forward;
        Rectangle box = area.getBounds();
        CodeLineLayout lines = editor.lines();
        int strip = Math.max(0, Math.min(lines.size() - 1, (int) (y - box.y) / editor.getLineHeight()));
        String text = lines.text();
        // The end of a wrapped strip is the start of the next.
        int end = lines.startsLine(strip + 1) ? lines.end(strip) : text.offsetByCodePoints(lines.end(strip), -1);
        float left = lines.indent(strip) * editor.cell();
        int at = lines.start(strip);
        while (at < end) {
            int next = endOfGlyph(text, at, end);
            float right = advance(text, at, next, left);
            if (x - box.x < (left + right) / 2) {
                break;
            }
            left = right;
            at = next;
        }
        return at;
    }

    @Override
    public void insertUpdate(DocumentEvent change, @Nullable Shape area, ViewFactory factory) {
        if (area != null) {
            Rectangle strip =
                    modelToView(change.getOffset(), area, Position.Bias.Forward).getBounds();
            editor.repaint(0, strip.y, editor.getWidth(), strip.height);
        }
    }

    @Override
    public void removeUpdate(DocumentEvent change, @Nullable Shape area, ViewFactory factory) {
        insertUpdate(change, area, factory);
    }

    @Override
    public void changedUpdate(DocumentEvent change, @Nullable Shape area, ViewFactory factory) {
        // Nothing to do: the column repaints after each edit, which covers other lines whose colours changed.
    }

    private void paintSelection(Graphics2D g, CodeLineLayout lines, int strip, int left, int top) {
        int from = editor.getSelectionStart();
        int to = editor.getSelectionEnd();
        int start = lines.start(strip);
        int end = lines.end(strip);
        if (from == to || to < start || from > end) {
            return;
        }
        g.setColor(ThemeColor.SELECTION.color());
        float beyond = to > end && lines.startsLine(strip + 1) ? editor.cell() : 0;
        if (editor.selectsRectangles()) {
            var block = RectangularTextSelection.between(lines.text(), from, to, editor.tabWidth());
            int lineStart = RectangularTextSelection.lineStart(lines.text(), start);
            from = block.offsetAt(lineStart, block.left());
            to = block.offsetAt(lineStart, block.right());
            beyond = from == to && from >= start && from <= end ? px(2) : 0;
            g.setColor((from == to ? ThemeColor.ACCENT : ThemeColor.SELECTION).color());
        }
        int x = Math.round(xOf(lines, strip, Math.min(from, end)));
        g.fillRect(
                left + x, top, Math.round(xOf(lines, strip, Math.min(to, end)) + beyond) - x, editor.getLineHeight());
    }

    /** Returns where the text ends. */
    private float paintText(Graphics2D g, CodeLineLayout lines, int strip, int left, int baseline, Rectangle clip) {
        TokenizedText tokens = editor.colouring();
        String text = lines.text();
        int end = lines.end(strip);
        float x = lines.indent(strip) * editor.cell();
        g.setFont(editor.getFont());
        int token = tokens.indexAfter(lines.start(strip));
        for (int at = lines.start(strip); at < end && left + x < clip.x + clip.width; ) {
            boolean styled = token < tokens.size() && tokens.start(token) <= at;
            int limit = Math.min(end, token == tokens.size() ? end : styled ? tokens.end(token) : tokens.start(token));
            int next = endOfRun(text, at, limit);
            float right = advance(text, at, next, x);
            if (text.charAt(at) != '\t' && left + right >= clip.x) {
                g.setColor(editor.colourOf(styled ? tokens.style(token) : null));
                g.drawString(text.substring(at, next), left + x, baseline);
            }
            token += styled && next == tokens.end(token) ? 1 : 0;
            x = right;
            at = next;
        }
        return left + x;
    }

    private float xOf(CodeLineLayout lines, int strip, int offset) {
        float x = lines.indent(strip) * editor.cell();
        for (int at = lines.start(strip); at < offset; ) {
            int next = endOfRun(lines.text(), at, offset);
            x = advance(lines.text(), at, next, x);
            at = next;
        }
        return x;
    }

    /** A run is plain ASCII or one glyph. Painting by runs keeps right-to-left text in the file's order. */
    private static int endOfRun(String text, int start, int limit) {
        int at = start;
        while (at < limit && isPlain(text.charAt(at)) && endOfGlyph(text, at, limit) == at + 1) {
            at++;
        }
        return at > start ? at : endOfGlyph(text, start, limit);
    }

    private static int endOfGlyph(String text, int start, int limit) {
        int at = start + 1;
        while (at < limit && !isPlain(text.charAt(at)) && GraphemeClusters.continues(text, at)) {
            at++;
        }
        return at;
    }

    private static boolean isPlain(char c) {
        return c >= ' ' && c < 127;
    }

    private float advance(String text, int start, int end, float x) {
        float cell = editor.cell();
        if (text.charAt(start) == '\t') {
            float stop = cell * editor.tabWidth();
            return ((int) ((x + 0.5f) / stop) + 1) * stop;
        }
        boolean isAscii = isPlain(text.charAt(start)) && isPlain(text.charAt(end - 1));
        return x + (isAscii ? cell * (end - start) : editor.widthOf(text.substring(start, end)));
    }
}
