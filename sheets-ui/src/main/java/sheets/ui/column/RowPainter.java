package sheets.ui.column;

import static java.util.Objects.requireNonNull;
import static sheets.ui.look.Widgets.px;

import java.awt.BasicStroke;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import javax.swing.plaf.basic.BasicGraphicsUtils;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.ui.look.Badge;
import sheets.ui.look.Ink;
import sheets.ui.look.Tails;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Block;
import sheets.ui.sheet.Inline;
import sheets.ui.sheet.Row;
import sheets.ui.sheet.SheetModel;
import sheets.ui.text.Addition;
import sheets.ui.text.Caption;
import sheets.ui.text.Obstacle;
import sheets.ui.text.OpenText;

/** Paints all of a row but its text: the bar, the label with its badges, and the {@link Gutter}. */
final class RowPainter {
    static final int BAR_LEFT = 15;
    private static final int LONGEST_STATUS = 90;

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

    /** Paints a separator's line on top of the editor, whose background would hide it. */
    void paintOver(Graphics g, RowViewer viewer) {
        if (viewer.row().fragment().isSeparator()) {
            g.setColor(Ink.BAR.color());
            g.fillRect(px(BAR_LEFT), viewer.placed().textHeight() / 2, viewer.getWidth() - px(BAR_LEFT + 8), px(1));
        }
    }

    /** Paints everything that lies beneath the text. */
    void paint(Graphics graphics, RowViewer viewer) {
        Graphics2D g = Widgets.smooth(graphics);
        Placed placed = viewer.placed();
        Row row = placed.row();
        int width = viewer.getWidth();
        if (viewer.isPicked()) {
            int top =
                    viewer.continuesPick() ? 0 : row.blankLines() * host.fonts().lineHeight();
            g.setColor(Ink.SELECTION.color());
            g.fillRect(
                    px(BAR_LEFT),
                    top,
                    width - px(BAR_LEFT + 4),
                    placed.height() - top - (placed.last() ? Ruler.gapBelow(row) / 2 : 0));
        }
        if (row.fragment().isNote()) {
            paintFrozenNoteMark(g, placed);
        } else if (!row.fragment().isSeparator() && viewer.editor() instanceof RowEditor code) {
            gutter.paint(g, viewer, code.lines(), viewer.litStrip());
            paintSidebar(g, placed);
        }
        paintBar(g, placed, viewer.text());
        model.inlines().shownBy(row).ifPresent(list -> paintStatus(g, viewer, list));
        if (Ruler.hasAttributeLine(row)) {
            g.setFont(host.fonts().label());
            g.setColor(Ink.MUTED.color());
            int lineHeight = host.fonts().lineHeight();
            g.drawString(
                    host.flags().of(row.fragment()).line(),
                    ruler.textLeft() + viewer.editor().getInsets().left,
                    baseline(g, placed.textTop() - lineHeight, lineHeight));
        }
        Inline.Nested nested = row.nested();
        if (nested != null && !nested.heading().isEmpty()) {
            g.setFont(host.fonts().strongLabel());
            g.setColor(Ink.SHEET.color());
            g.drawString(nested.heading(), px(BAR_LEFT + 12), baseline(g, px(6), ruler.labelHeight()));
            g.translate(0, ruler.headingHeightOf(row));
        }
        if ((placed.labelled() || row.fragment().isSheet()) && g.hitClip(0, 0, width, ruler.labelHeight())) {
            paintLabel(g, viewer, row.isAddition() ? width : paintBadges(g, placed, viewer.text(), width - px(8)));
        }
        g.dispose();
    }

    /**
     * For a fragment without a label, paints its kind's icon beside the first line, with a dot if it has attributes.
     */
    private void paintSidebar(Graphics2D g, Placed placed) {
        Row row = placed.row();
        if (placed.labelled()
                || row.nested() != null
                || row.hole() != 0
                || row.fragment().caption().kind().role() == Kind.Role.PLACE) {
            return;
        }
        int middle = placed.textTop() + host.fonts().lineHeight() / 2;
        int left = row.view() == View.TOC && !row.has(ViewModifier.LINE_NUMBERS)
                ? ruler.textLeft() - px(25)
                : px(BAR_LEFT + 6);
        row.fragment().caption().icon().paintIcon(null, g, left, middle - px(8));
        if (!host.flags().of(row.fragment()).interesting().isEmpty()) {
            g.setColor(Ink.SHEET.color());
            g.fillOval(left + px(10), middle - px(9), px(7), px(7));
        }
    }

    /** In a document, paints a link as the label of the code that it embeds, or paints a query block's status. */
    private void paintStatus(Graphics2D g, RowViewer viewer, Inline list) {
        Placed placed = viewer.placed();
        Inline.Shown shown = list.shown().orElseThrow();
        int top = placed.textTop();
        int right = viewer.getWidth() - px(8);
        int left = ruler.textLeft()
                + (viewer.editor() instanceof ProseEditor prose
                        ? prose.prose()
                                .map(it -> it.lines().size() > 1 ? viewer.getWidth() : it.right())
                                .orElse(0)
                        : px(140))
                + px(16);
        List<Badge> all = new ArrayList<>();
        if (!shown.status().isEmpty()) {
            all.add(Badge.of(
                    shown.status().length() > LONGEST_STATUS
                            ? shown.status().substring(0, LONGEST_STATUS) + "…"
                            : shown.status(),
                    shown.isFault() ? Ink.ERROR_BADGE : Ink.SHEET_BADGE,
                    shown.isFault() ? Ink.ERROR : Ink.SHEET,
                    host.fonts()));
        }
        if (list.isEmbed() && list.size() > 0) {
            Block code = list.blocks().get(0);
            g.setColor(Ink.RULE.color());
            g.fillRect(px(BAR_LEFT), top, px(3), placed.textHeight());
            code.fragment()
                    .caption()
                    .icon()
                    .paintIcon(null, g, ruler.textLeft() - px(25), top + (ruler.labelHeight() - px(16)) / 2);
            g.setFont(host.fonts().label());
            g.setColor(Ink.MUTED.color());
            g.drawString(code.fragment().caption().fileName(), left, baseline(g, top, ruler.labelHeight()));
            left += g.getFontMetrics().stringWidth(code.fragment().caption().fileName());
            host.texts().find(code.fragment().id()).ifPresent(text -> all.addAll(badges.of(code, text, false)));
        }
        for (Badge badge : all) {
            right -= badge.getIconWidth();
            if (right > left) {
                badge.paintIcon(null, g, right, top + (ruler.labelHeight() - badge.getIconHeight()) / 2);
            }
            right -= px(6);
        }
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
            g.setColor((requireNonNull(placed.row().nested()).list().isEmbed() ? Ink.RULE : Ink.SHEET_BADGE).color());
            g.fillRect(px(BAR_LEFT), top, px(3), placed.height() - top - (placed.last() ? px(14) : 0));
        } else if (isEntry) {
            g.setColor(Ink.RULE.color());
            g.fillRect(px(BAR_LEFT), 0, px(3), end);
        }
        boolean isDraft = text.hasDraft() || placed.row().isAddition();
        if (!placed.shown().isFrozen() && (isDraft || host.findings().errorsIn(text.fragment()) > 0)) {
            int start = placed.labelled() ? 0 : placed.textTop();
            g.setColor((!isDraft || text.obstacle().filter(Obstacle::isError).isPresent() ? Ink.ERROR : Ink.DRAFT)
                    .color());
            g.fillRect(px(BAR_LEFT), start, px(3), end - start);
        }
    }

    private void paintLabel(Graphics2D g, RowViewer viewer, int right) {
        Placed placed = viewer.placed();
        Caption caption = placed.shown().fragment().caption();
        int height = ruler.labelHeight();
        g.clipRect(0, 0, right, height);
        if (placed.row().isAddition()) {
            g.setFont(host.fonts().label());
            g.setColor(Ink.ACCENT.color());
            String container = viewer.text().addition().map(Addition::container).orElse("");
            g.drawString(
                    "New in " + container, ruler.textLeft() + viewer.editor().getInsets().left, baseline(g, 0, height));
            return;
        }
        if (placed.row().nested() == null
                && (placed.block().canFold() || placed.row().isFolded())) {
            paintChevron(g, ruler.textLeft() - px(40), height / 2, placed.row().isFolded(), Ink.MUTED);
        }
        caption.icon().paintIcon(null, g, ruler.textLeft() - px(25), (height - px(16)) / 2);
        g.setColor(Ink.MUTED.color());
        if (placed.row().fragment().isSheet()) {
            int titleWidth = g.getFontMetrics(host.fonts().heading()).stringWidth(caption.name());
            g.setFont(host.fonts().code());
            g.drawString(
                    placed.shown().standing().query(), ruler.textLeft() + titleWidth + px(16), baseline(g, 0, height));
            return;
        }
        boolean hasContainer = !caption.container().isEmpty();
        // A diff may leave out the declaration, so the label of a change gives the full name.
        String heading =
                hasContainer && placed.shown().change().isEmpty() ? caption.container() : caption.qualifiedName();
        g.setFont(host.fonts().strongLabel());
        g.drawString(
                BasicGraphicsUtils.getClippedString(viewer, g.getFontMetrics(), heading, right - ruler.textLeft()),
                ruler.textLeft(),
                baseline(g, 0, height));
        int x = ruler.textLeft() + g.getFontMetrics().stringWidth(heading) + px(16);
        g.setFont(host.fonts().label());
        String file =
                Tails.fitting(hasContainer ? caption.fileName() : caption.file(), '/', g.getFontMetrics(), right - x);
        // Beside a class's name, show the file name only if all of it fits.
        if (!hasContainer || g.getFontMetrics().stringWidth(file) <= right - x) {
            g.drawString(file, x, baseline(g, 0, height));
        }
    }

    static void paintChevron(Graphics2D g, int x, int y, boolean folded, Ink ink) {
        int arm = px(4);
        g.setColor(ink.color());
        g.setStroke(new BasicStroke(px(3) / 2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        if (folded) {
            g.drawPolyline(new int[] {x - arm / 2, x + arm / 2, x - arm / 2}, new int[] {y - arm, y, y + arm}, 3);
        } else {
            g.drawPolyline(new int[] {x - arm, x, x + arm}, new int[] {y - arm / 2, y + arm / 2, y - arm / 2}, 3);
        }
    }

    /** Paints badges from the right, as many as leave room for the label. Returns their left edge. */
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
