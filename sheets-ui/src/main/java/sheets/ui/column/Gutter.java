package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import org.jspecify.annotations.Nullable;
import sheets.core.review.SinceHead;
import sheets.ui.look.Ink;
import sheets.ui.sheet.Diff;
import sheets.ui.text.Buffer;
import sheets.ui.text.OpenText;

/** Paints what is left of a row's text: line numbers, a diff's signs, and the lines changed since HEAD. */
final class Gutter {
    private final SheetHost host;
    private final Ruler ruler;

    Gutter(SheetHost host, Ruler ruler) {
        this.host = host;
        this.ruler = ruler;
    }

    static @Nullable Ink tintOf(Diff.Sign sign) {
        return sign == Diff.Sign.ADDED ? Ink.ADDED : sign == Diff.Sign.REMOVED ? Ink.ERROR_BADGE : null;
    }

    /** @param caretLine counted from 0 within the row, or -1 */
    void paint(Graphics2D g, Placed placed, OpenText text, Buffer buffer, int caretLine) {
        int lineHeight = host.fonts().lineHeight();
        if (caretLine >= 0) {
            tint(g, placed, caretLine, Ink.CARET_LINE);
        }
        g.setFont(host.fonts().lineNumber());
        Rectangle clip = g.getClipBounds();
        int first = Math.max(-placed.row().blankLines(), Math.floorDiv(clip.y - placed.textTop(), lineHeight));
        // A header may have lines left out, so only its first number is certain.
        int lines = placed.row().isFolded() ? 1 : placed.textHeight() / lineHeight;
        int end = Math.min(lines, (clip.y + clip.height - placed.textTop()) / lineHeight + 1);
        Diff diff = placed.row().diff();
        for (int line = first; line < end; line++) {
            int baseline = RowPainter.baseline(g, placed.textTop() + line * lineHeight, lineHeight);
            if (diff != null) {
                paintSign(g, placed, line, diff.lines().get(line).sign(), baseline);
            }
            if (placed.numberOf(line) > 0) {
                String number = String.valueOf(placed.numberOf(line));
                g.setColor((line == caretLine && line >= 0 ? Ink.MUTED : Ink.FAINT).color());
                g.drawString(
                        number, ruler.textLeft() - px(14) - g.getFontMetrics().stringWidth(number), baseline);
            }
        }
        if (!placed.row().isFixed()) {
            host.headMarks().of(placed.row(), text, buffer).forEach(changed -> paintMark(g, placed, changed));
        }
    }

    private void paintSign(Graphics2D g, Placed placed, int line, Diff.Sign sign, int baseline) {
        Ink tint = tintOf(sign);
        if (tint != null) {
            tint(g, placed, line, tint);
            g.setColor((sign == Diff.Sign.ADDED ? Ink.CONTRACT : Ink.ERROR).color());
            g.drawString(sign == Diff.Sign.ADDED ? "+" : "−", ruler.textLeft() - px(11), baseline);
        }
    }

    private void tint(Graphics2D g, Placed placed, int line, Ink ink) {
        int lineHeight = host.fonts().lineHeight();
        int left = px(RowPainter.BAR_LEFT + 5);
        g.setColor(ink.color());
        g.fillRect(left, placed.textTop() + line * lineHeight, ruler.textLeft() - left, lineHeight);
    }

    private void paintMark(Graphics2D g, Placed placed, SinceHead.Lines changed) {
        int lineHeight = host.fonts().lineHeight();
        int x = ruler.textLeft() - px(9);
        int top = placed.textTop() + changed.from() * lineHeight;
        if (changed.how() == SinceHead.How.DELETED) {
            g.setColor(Ink.ERROR.color());
            g.fillPolygon(new int[] {x, x + px(6), x}, new int[] {top - px(4), top, top + px(4)}, 3);
        } else {
            g.setColor((changed.how() == SinceHead.How.ADDED ? Ink.CONTRACT : Ink.ACCENT).color());
            g.fillRoundRect(x, top + px(1), px(3), (changed.to() - changed.from()) * lineHeight - px(2), px(3), px(3));
        }
    }
}
