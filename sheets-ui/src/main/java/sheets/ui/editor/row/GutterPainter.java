package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.git.history.LineAuthors;
import sheets.core.git.review.ChangesSinceHead;
import sheets.core.model.ViewModifier;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.look.ThemeColor;

/** Paints what is left of a row's text: line numbers, blame, folds, bookmarks, overrides, and changed lines. */
public final class GutterPainter {
    /** How far left of the text the column of fold marks starts. */
    public static final int FOLDS_LEFT = 23;

    private static final int MARK_WIDTH = 14;

    private final SheetViewContext host;
    private final RowMeasurer measurer;

    GutterPainter(SheetViewContext host, RowMeasurer measurer) {
        this.host = host;
        this.measurer = measurer;
    }

    static @Nullable ThemeColor tintOf(InlineDiff.Sign sign) {
        return sign == InlineDiff.Sign.ADDED
                ? ThemeColor.ADDED
                : sign == InlineDiff.Sign.REMOVED ? ThemeColor.ERROR_BADGE : null;
    }

    /** @param caretStrip the visual line that has the caret, or -1 */
    void paint(Graphics2D g, SheetRowComponent panel, CodeLineLayout lines, int caretStrip) {
        PositionedRow placed = panel.placed();
        SheetRow row = placed.row();
        int lineHeight = host.lineHeight();
        if (caretStrip >= 0) {
            tint(g, placed, caretStrip, ThemeColor.CARET_LINE);
        }
        g.setFont(host.fonts().lineNumber());
        Rectangle clip = g.getClipBounds();

        int first = Math.max(0, Math.floorDiv(clip.y - placed.textTop(), lineHeight));
        // A header may omit lines, so only its first line number is reliable.
        int end =
                Math.min(row.isFolded() ? 1 : lines.size(), (clip.y + clip.height - placed.textTop()) / lineHeight + 1);
        Set<Integer> bookmarks = panel.bookmarkedLines();
        InlineDiff diff = row.diff();
        List<LineAuthors.Line> authors = host.blame().of(row, panel.text());
        for (int strip = first; strip < end; strip++) {
            int line = lines.line(strip);
            int top = placed.textTop() + strip * lineHeight;
            int baseline = RowDecorationPainter.baseline(g, top, lineHeight);
            if (diff != null) {
                paintSign(g, placed, strip, diff.lines().get(line).sign(), baseline);
            }
            if (!lines.startsLine(strip)) {
                continue;
            }
            if (placed.numberOf(line) > 0 && row.has(ViewModifier.LINE_NUMBERS)) {
                String number = String.valueOf(placed.numberOf(line));
                g.setColor((strip == caretStrip ? ThemeColor.MUTED : ThemeColor.FAINT).color());
                int left = measurer.textLeft()
                        - px(FOLDS_LEFT)
                        - g.getFontMetrics().stringWidth(number);
                g.drawString(number, left, baseline);
            }
            BlamePainter.paint(g, host, authors, line, baseline);
            if (bookmarks.contains(line)) {
                paintBookmark(g, top + lineHeight / 2);
            }
            boolean folded = panel.folds().isFolded(line);
            if (folded || panel.offersFoldAt(line)) {
                ThemeColor ink = folded ? ThemeColor.MUTED : ThemeColor.FAINT;
                RowDecorationPainter.paintChevron(g, measurer.textLeft() - px(16), top + lineHeight / 2, folded, ink);
            }
        }
        if (!row.isFixed()) {
            paintInheritance(g, panel, lines);
            host.changedLines().of(row, panel.text()).forEach(changed -> paintMark(g, panel, lines, changed));
        }
    }

    /** Paints an arrow up for what a declaration overrides, and an arrow down for what overrides it. */
    private void paintInheritance(Graphics2D g, SheetRowComponent panel, CodeLineLayout lines) {
        for (Assistant.InheritanceMark mark : panel.marks().inheritance()) {
            if (!isShown(mark, panel)) {
                continue;
            }
            int strip = lines.stripOf(panel.start() + mark.offset());
            int middle = panel.placed().textTop() + strip * host.lineHeight() + host.lineHeight() / 2;
            int x = leftOf(mark) + px(MARK_WIDTH) / 2;
            int tip = pointsUp(mark) ? -px(3) : px(3);
            boolean isAbstract = mark.relation() == Assistant.Inheritance.IMPLEMENTS
                    || mark.relation() == Assistant.Inheritance.IS_IMPLEMENTED;
            g.setColor((isAbstract ? ThemeColor.CONTRACT : ThemeColor.ACCENT).color());
            g.setStroke(new BasicStroke(px(5) / 4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
            g.drawOval(x - px(6), middle - px(6), px(12), px(12));
            g.drawLine(x, middle - tip, x, middle + tip);
            g.drawPolyline(new int[] {x - px(3), x, x + px(3)}, new int[] {middle, middle + tip, middle}, 3);
        }
    }

    /** The mark at a point of a row's component. */
    public static Optional<Assistant.InheritanceMark> markAt(SheetRowComponent panel, Point point) {
        return panel.marks().inheritance().stream()
                .filter(mark -> isShown(mark, panel))
                .filter(mark -> {
                    Rectangle line = panel.boundsOf(panel.start() + mark.offset());
                    return new Rectangle(leftOf(mark), line.y, px(MARK_WIDTH), line.height).contains(point);
                })
                .findFirst();
    }

    private static boolean isShown(Assistant.InheritanceMark mark, SheetRowComponent panel) {
        int offset = panel.start() + mark.offset();
        return panel.visibleOffset(offset, 1) == offset;
    }

    private static int leftOf(Assistant.InheritanceMark mark) {
        return px(RowDecorationPainter.BAR_LEFT + 5) + (pointsUp(mark) ? 0 : px(MARK_WIDTH));
    }

    private static boolean pointsUp(Assistant.InheritanceMark mark) {
        return mark.relation() == Assistant.Inheritance.OVERRIDES
                || mark.relation() == Assistant.Inheritance.IMPLEMENTS;
    }

    private static void paintBookmark(Graphics2D g, int middle) {
        int left = px(4);
        int right = px(12);
        g.setColor(ThemeColor.ACCENT.color());
        int[] ys = new int[] {middle - px(6), middle - px(6), middle + px(6), middle + px(2), middle + px(6)};
        g.fillPolygon(new int[] {left, right, right, (left + right) / 2, left}, ys, 5);
    }

    private void paintSign(Graphics2D g, PositionedRow placed, int line, InlineDiff.Sign sign, int baseline) {
        ThemeColor tint = tintOf(sign);
        if (tint != null) {
            tint(g, placed, line, tint);
            g.setColor((sign == InlineDiff.Sign.ADDED ? ThemeColor.CONTRACT : ThemeColor.ERROR).color());
            g.drawString(sign == InlineDiff.Sign.ADDED ? "+" : "−", measurer.textLeft() - px(11), baseline);
        }
    }

    private void tint(Graphics2D g, PositionedRow placed, int line, ThemeColor ink) {
        int lineHeight = host.lineHeight();
        int left = px(RowDecorationPainter.BAR_LEFT + 5);
        g.setColor(ink.color());
        g.fillRect(left, placed.textTop() + line * lineHeight, measurer.textLeft() - left, lineHeight);
    }

    private void paintMark(
            Graphics2D g, SheetRowComponent panel, CodeLineLayout lines, ChangesSinceHead.ChangedLines changed) {
        PositionedRow placed = panel.placed();
        int from = stripOfLine(panel, lines, changed.from());
        int lineHeight = host.lineHeight();
        int x = measurer.textLeft() - px(8);
        int top = placed.textTop() + from * lineHeight;
        if (changed.how() == ChangesSinceHead.LineChangeKind.DELETED) {
            g.setColor(ThemeColor.ERROR.color());
            g.fillPolygon(new int[] {x, x + px(6), x}, new int[] {top - px(4), top, top + px(4)}, 3);
        } else {
            boolean isAdded = changed.how() == ChangesSinceHead.LineChangeKind.ADDED;
            g.setColor((isAdded ? ThemeColor.CONTRACT : ThemeColor.ACCENT).color());
            int height = Math.max(1, stripOfLine(panel, lines, changed.to()) - from) * lineHeight - px(2);
            g.fillRoundRect(x, top + px(1), px(3), height, px(3), px(3));
        }
    }

    private static int stripOfLine(SheetRowComponent panel, CodeLineLayout lines, int line) {
        return line >= panel.row().lineCount()
                ? lines.size()
                : lines.stripOf(panel.buffer().lineStart(panel.firstLine() + line));
    }
}
