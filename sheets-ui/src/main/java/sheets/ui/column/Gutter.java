package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.Set;
import javax.swing.text.Element;
import org.jspecify.annotations.Nullable;
import sheets.core.model.ViewModifier;
import sheets.core.review.SinceHead;
import sheets.ui.look.Ink;
import sheets.ui.sheet.Diff;
import sheets.ui.sheet.Row;

/** Paints what is left of a row's text: line numbers, folds, bookmarks, a diff's signs, and the lines changed since HEAD. */
final class Gutter {
    /** How far left of the text the column of fold marks starts. */
    static final int FOLDS_LEFT = 23;

    private final SheetHost host;
    private final Ruler ruler;

    Gutter(SheetHost host, Ruler ruler) {
        this.host = host;
        this.ruler = ruler;
    }

    static @Nullable Ink tintOf(Diff.Sign sign) {
        return sign == Diff.Sign.ADDED ? Ink.ADDED : sign == Diff.Sign.REMOVED ? Ink.ERROR_BADGE : null;
    }

    /** @param caretStrip the visual line that has the caret, or -1 */
    void paint(Graphics2D g, RowViewer viewer, LineLayout lines, int caretStrip) {
        Placed placed = viewer.placed();
        Row row = placed.row();
        int lineHeight = host.fonts().lineHeight();
        if (caretStrip >= 0) {
            tint(g, placed, caretStrip, Ink.CARET_LINE);
        }
        g.setFont(host.fonts().lineNumber());
        Rectangle clip = g.getClipBounds();
        int blankLines = Ruler.hasAttributeLine(row) || row.isFixed() || lines.line(0) > 0 ? 0 : row.blankLines();
        int first = Math.max(-blankLines, Math.floorDiv(clip.y - placed.textTop(), lineHeight));
        // A header may omit lines, so only its first line number is reliable.
        int end =
                Math.min(row.isFolded() ? 1 : lines.size(), (clip.y + clip.height - placed.textTop()) / lineHeight + 1);
        Set<Integer> bookmarks = viewer.bookmarkedLines();
        Diff diff = row.diff();
        for (int strip = first; strip < end; strip++) {
            int line = strip < 0 ? strip : lines.line(strip);
            int top = placed.textTop() + strip * lineHeight;
            int baseline = RowPainter.baseline(g, top, lineHeight);
            if (diff != null) {
                paintSign(g, placed, strip, diff.lines().get(line).sign(), baseline);
            }
            if (strip >= 0 && !lines.startsLine(strip)) {
                continue;
            }
            if (placed.numberOf(line) > 0 && row.has(ViewModifier.LINE_NUMBERS)) {
                String number = String.valueOf(placed.numberOf(line));
                g.setColor((strip == caretStrip && strip >= 0 ? Ink.MUTED : Ink.FAINT).color());
                g.drawString(
                        number,
                        ruler.textLeft() - px(FOLDS_LEFT) - g.getFontMetrics().stringWidth(number),
                        baseline);
            }
            if (bookmarks.contains(line)) {
                paintBookmark(g, top + lineHeight / 2);
            }
            boolean folded = viewer.buffer().folds().isFolded(line);
            if (folded || viewer.offersFoldAt(line)) {
                RowPainter.paintChevron(
                        g, ruler.textLeft() - px(16), top + lineHeight / 2, folded, folded ? Ink.MUTED : Ink.FAINT);
            }
        }
        if (!row.isFixed() && !row.isAddition()) {
            host.headMarks()
                    .of(row, viewer.text(), viewer.buffer())
                    .forEach(changed -> paintMark(g, viewer, lines, changed));
        }
    }

    private static void paintBookmark(Graphics2D g, int middle) {
        int left = px(4);
        int right = px(12);
        g.setColor(Ink.ACCENT.color());
        g.fillPolygon(
                new int[] {left, right, right, (left + right) / 2, left},
                new int[] {middle - px(6), middle - px(6), middle + px(6), middle + px(2), middle + px(6)},
                5);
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

    private void paintMark(Graphics2D g, RowViewer viewer, LineLayout lines, SinceHead.Lines changed) {
        Placed placed = viewer.placed();
        int from = stripOfLine(viewer, lines, changed.from());
        int lineHeight = host.fonts().lineHeight();
        int x = ruler.textLeft() - px(8);
        int top = placed.textTop() + from * lineHeight;
        if (changed.how() == SinceHead.How.DELETED) {
            g.setColor(Ink.ERROR.color());
            g.fillPolygon(new int[] {x, x + px(6), x}, new int[] {top - px(4), top, top + px(4)}, 3);
        } else {
            g.setColor((changed.how() == SinceHead.How.ADDED ? Ink.CONTRACT : Ink.ACCENT).color());
            g.fillRoundRect(
                    x,
                    top + px(1),
                    px(3),
                    Math.max(1, stripOfLine(viewer, lines, changed.to()) - from) * lineHeight - px(2),
                    px(3),
                    px(3));
        }
    }

    private static int stripOfLine(RowViewer viewer, LineLayout lines, int line) {
        Element root = viewer.buffer().document().getDefaultRootElement();
        return line >= root.getElementCount()
                ? lines.size()
                : lines.stripOf(root.getElement(line).getStartOffset());
    }
}
