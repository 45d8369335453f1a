package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import java.awt.BasicStroke;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import sheets.ui.look.Badge;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Inline;
import sheets.ui.sheet.SheetModel;
import sheets.ui.text.Buffer;
import sheets.ui.text.Caption;
import sheets.ui.text.Obstacle;
import sheets.ui.text.OpenText;

/** Paints all of a row but its text: the bar, the label with its badges, and the {@link Gutter}. */
final class RowPainter {
    static final int BAR_LEFT = 15;

    private final SheetModel model;
    private final SheetHost host;
    private final Ruler ruler;
    private final Badges badges;
    private final Gutter gutter;

    RowPainter(SheetModel model, SheetHost host, Ruler ruler) {
        this.model = model;
        this.host = host;
        this.ruler = ruler;
        badges = new Badges(model, host);
        gutter = new Gutter(host, ruler);
    }

    /** @param caretLine counted from 0 within the row, or -1 */
    void paint(Graphics graphics, Placed placed, OpenText text, Buffer buffer, int width, int caretLine) {
        Graphics2D g = Widgets.smooth(graphics);
        if (placed.row().fragment().isSeparator()) {
            g.setColor(Ink.BAR.color());
            g.fillRect(px(BAR_LEFT), placed.textHeight() / 2, width - px(BAR_LEFT + 8), px(1));
        } else if (placed.row().fragment().isNote()) {
            paintFrozenNoteMark(g, placed);
        } else {
            gutter.paint(g, placed, text, buffer, caretLine);
        }
        paintBar(g, placed, text);
        Inline.Nested nested = placed.row().nested();
        if (nested != null && !nested.heading().isEmpty()) {
            g.setFont(host.fonts().strongLabel());
            g.setColor(Ink.SHEET.color());
            g.drawString(nested.heading(), px(BAR_LEFT + 12), baseline(g, px(6), ruler.labelHeight()));
            g.translate(0, ruler.headingHeightOf(placed.row()));
        }
        if (placed.labelled()) {
            paintLabel(g, placed, paintBadges(g, placed, text, width - px(8)));
        }
        g.dispose();
    }

    /** A note has no label row to carry a badge. */
    private static void paintFrozenNoteMark(Graphics2D g, Placed placed) {
        if (placed.block().differsFromThePresent()) {
            g.setColor(Ink.CONTAINER.color());
            g.fillRect(px(BAR_LEFT), 0, px(3), placed.textHeight());
        }
    }

    private void paintBar(Graphics2D g, Placed placed, OpenText text) {
        boolean isEntry = !model.readsLikeAFile() && placed.row().fragment().isLabelled();
        int end = placed.textTop() + placed.textHeight() + placed.obstacleHeight();
        if (placed.row().nested() != null) {
            int top = ruler.headingHeightOf(placed.row()) > 0 ? px(6) : 0;
            g.setColor(Ink.SHEET_BADGE.color());
            g.fillRect(px(BAR_LEFT), top, px(3), placed.height() - top - (placed.last() ? px(14) : 0));
        } else if (isEntry) {
            g.setColor(Ink.RULE.color());
            g.fillRect(px(BAR_LEFT), 0, px(3), end);
        }
        if (text.hasDraft() && !placed.block().isFrozen()) {
            int start = placed.labelled() ? 0 : placed.textTop();
            g.setColor((text.obstacle().filter(Obstacle::isError).isPresent() ? Ink.ERROR : Ink.DRAFT).color());
            g.fillRect(px(BAR_LEFT), start, px(3), end - start);
        }
    }

    private void paintLabel(Graphics2D g, Placed placed, int right) {
        Caption caption = placed.shown().fragment().caption();
        int height = ruler.labelHeight();
        if (placed.row().nested() == null && placed.block().canFold()) {
            paintChevron(g, px(31), height / 2, placed.row().isFolded());
        }
        caption.icon().paintIcon(null, g, ruler.textLeft() - px(25), (height - px(16)) / 2);

        g.clipRect(0, 0, right, height);
        boolean hasContainer = !caption.container().isEmpty();
        // A diff may leave out the declaration, so there the label names it.
        String heading =
                hasContainer && placed.shown().change().isEmpty() ? caption.container() : caption.qualifiedName();
        g.setFont(host.fonts().strongLabel());
        g.setColor(Ink.MUTED.color());
        g.drawString(heading, ruler.textLeft(), baseline(g, 0, height));
        int x = ruler.textLeft() + g.getFontMetrics().stringWidth(heading) + px(16);
        g.setFont(host.fonts().label());
        g.drawString(hasContainer ? caption.fileName() : caption.file(), x, baseline(g, 0, height));
    }

    private static void paintChevron(Graphics2D g, int x, int y, boolean folded) {
        int arm = px(4);
        g.setColor(Ink.MUTED.color());
        g.setStroke(new BasicStroke(px(3) / 2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        if (folded) {
            g.drawPolyline(new int[] {x - arm / 2, x + arm / 2, x - arm / 2}, new int[] {y - arm, y, y + arm}, 3);
        } else {
            g.drawPolyline(new int[] {x - arm, x, x + arm}, new int[] {y - arm / 2, y + arm / 2, y - arm / 2}, 3);
        }
    }

    /** From the right, as many as leave room for the label. Returns where they start. */
    private int paintBadges(Graphics2D g, Placed placed, OpenText text, int right) {
        int left = right;
        for (Badge badge : badges.of(placed.shown(), text, placed.row().nested() == null)) {
            int x = left - badge.getIconWidth();
            if (left < right && x < ruler.textLeft() + px(120)) {
                break;
            }
            badge.paintIcon(null, g, x, (ruler.labelHeight() - badge.getIconHeight()) / 2);
            left = x - px(6);
        }
        return left;
    }

    static int baseline(Graphics2D g, int top, int height) {
        FontMetrics metrics = g.getFontMetrics();
        return top + (height - metrics.getHeight()) / 2 + metrics.getAscent();
    }
}
