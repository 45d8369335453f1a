package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.BasicStroke;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.swing.plaf.basic.BasicGraphicsUtils;
import sheets.core.expert.Assistant;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.ui.editor.buffer.DraftSaveProblem;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.model.InlineFragmentList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.PathShortener;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Paints all of a row but its text: the bar, the label with its badges, and the {@link GutterPainter}. */
public final class RowDecorationPainter {
    public static final int BAR_LEFT = 15;
    private static final int LONGEST_STATUS = 90;
    private static final Pattern PACKAGE = Pattern.compile("^(?:\\p{Ll}[^.]*\\.)+");

    private final SheetModel model;
    private final SheetViewContext host;
    private final RowMeasurer measurer;
    private final EntryBadgeBuilder badges;
    private final GutterPainter gutter;

    public RowDecorationPainter(SheetModel model, SheetViewContext host, RowMeasurer measurer) {
        this.model = model;
        this.host = host;
        this.measurer = measurer;
        badges = new EntryBadgeBuilder(model, host);
        gutter = new GutterPainter(host, measurer);
    }

    /** Paints everything that lies beneath the text. */
    void paint(Graphics graphics, SheetRowComponent panel) {
        Graphics2D g = Widgets.smooth(graphics);
        PositionedRow placed = panel.placed();
        SheetRow row = placed.row();
        int width = panel.getWidth();
        if (panel.isPicked()) {

            g.setColor(ThemeColor.SELECTION.color());
            int height = placed.height() - (placed.last() ? RowMeasurer.gapBelow(row) / 2 : 0);
            g.fillRect(px(BAR_LEFT), 0, width - px(BAR_LEFT + 4), height);
        }
        if (row.fragment().isSeparator()) {
            g.setColor(ThemeColor.BAR.color());
            g.fillRect(px(BAR_LEFT), placed.textHeight() / 2, width - px(BAR_LEFT + 8), px(1));
        }
        boolean needsMargin = g.hitClip(0, 0, measurer.textLeft() - 1, placed.height());
        if (row.fragment().isNote()) {
            paintFrozenNoteMark(g, placed);
        } else if (needsMargin && !row.fragment().isSeparator() && panel.editor() instanceof CodeRowEditor) {
            gutter.paint(g, panel, panel.codeLines(), panel.highlightedStrip());
            paintSidebar(g, placed);
            TestMarkPainter.paint(g, panel);
        } else if (needsMargin) {
            BlamePainter.paintProse(g, host, panel);
        }
        if (needsMargin) {
            paintBar(g, panel);
            StageCheckBox.paintAll(g, panel, measurer);
        }

        model.inlines().shownBy(row).ifPresent(list -> paintStatus(g, panel, list));
        if (RowMeasurer.hasAttributeLine(row)) {
            g.setFont(host.fonts().label());
            g.setColor(ThemeColor.MUTED.color());
            int baseline = baseline(g, placed.textTop() - host.lineHeight(), host.lineHeight());
            g.drawString(host.attributes().of(row.fragment()).line(), textLeftIn(panel), baseline);
        }
        if (placed.label() == PositionedRow.Label.BESIDE) {
            paintLabelBesideText(g, panel);
        }
        if (!placed.heading().isEmpty()) {
            paintHeading(g, panel);
            g.translate(0, measurer.headingHeightOf(placed.heading()));
        }
        if ((placed.labelled() || row.fragment().isSheet()) && g.hitClip(0, 0, width, measurer.labelHeight())) {
            paintLabel(g, panel, paintBadges(g, panel, measurer.textLeft() + px(120), 0));
        }
        g.dispose();
    }

    /** Paints a dot beside a member that has attributes. A list of names also has each one's icon. */
    private void paintSidebar(Graphics2D g, PositionedRow placed) {
        SheetRow row = placed.row();
        if (placed.label() != PositionedRow.Label.NONE
                || row.nested() != null
                || !row.isFirst()
                || row.fragment().kind().role() == Kind.Role.PLACE) {
            return;
        }
        int middle = placed.textTop() + host.lineHeight() / 2;
        int left = row.view() == View.TOC && !row.has(ViewModifier.LINE_NUMBERS)
                ? measurer.textLeft() - px(25)
                : px(BAR_LEFT + 6);
        if (row.view() == View.TOC) {
            row.fragment().caption().icon().paintIcon(null, g, left, middle - px(8));
        }
        if (!host.attributes().of(row.fragment()).interesting().isEmpty()) {
            g.setColor(ThemeColor.SHEET.color());
            g.fillOval(row.view() == View.TOC ? left + px(10) : px(5), middle - px(9), px(7), px(7));
        }
    }

    /** In a document, paints a link as the label of the code that it embeds, or paints a query block's status. */
    private void paintStatus(Graphics2D g, SheetRowComponent panel, InlineFragmentList list) {
        PositionedRow placed = panel.placed();
        InlineFragmentList.EmbedInfo shown = list.shown().orElseThrow();
        int top = placed.textTop();
        int right = panel.getWidth() - px(8);
        int textWidth = px(140);
        if (panel.editor() instanceof ProseEditor editor) {
            textWidth = editor.prose()
                    .map(it -> it.lines().size() > 1 ? panel.getWidth() : it.right())
                    .orElse(0);
        }
        int left = measurer.textLeft() + textWidth + px(16);
        List<BadgeIcon> all = new ArrayList<>();
        if (!shown.status().isEmpty()) {
            all.add(BadgeIcon.of(
                    Widgets.shortened(shown.status(), LONGEST_STATUS),
                    shown.isFault() ? ThemeColor.ERROR_BADGE : ThemeColor.SHEET_BADGE,
                    shown.isFault() ? ThemeColor.ERROR : ThemeColor.SHEET,
                    host.fonts()));
        }
        if (list.isEmbed() && list.size() > 0) {
            SheetEntryViewModel code = list.entries().get(0);
            FragmentDisplayName caption = code.fragment().caption();
            g.setColor(ThemeColor.RULE.color());
            g.fillRect(px(BAR_LEFT), top, px(3), placed.textHeight());
            caption.icon()
                    .paintIcon(null, g, measurer.textLeft() - px(25), top + (measurer.labelHeight() - px(16)) / 2);
            g.setFont(host.fonts().label());
            g.setColor(ThemeColor.MUTED.color());
            g.drawString(caption.fileName(), left, baseline(g, top, measurer.labelHeight()));
            left += g.getFontMetrics().stringWidth(caption.fileName());
            host.texts().find(code.fragment().id()).ifPresent(text -> all.addAll(badges.of(code, text, false)));
        }
        for (BadgeIcon badge : all) {
            right -= badge.getIconWidth();
            if (right > left) {
                badge.paintIcon(null, g, right, top + (measurer.labelHeight() - badge.getIconHeight()) / 2);
            }
            right -= px(6);
        }
    }

    /** A note has no label row to carry a badge. */
    private static void paintFrozenNoteMark(Graphics2D g, PositionedRow placed) {
        if (placed.entry().differsFromThePresent()) {
            g.setColor(ThemeColor.CONTAINER.color());
            g.fillRect(px(BAR_LEFT), 0, px(3), placed.textHeight());
        }
    }

    private void paintBar(Graphics2D g, SheetRowComponent panel) {
        PositionedRow placed = panel.placed();
        OpenFragment text = panel.text();
        boolean isEntry = !model.isFileView() && placed.row().fragment().isLabelled();
        int end = placed.textTop() + placed.textHeight() + placed.problemHeight();
        int belowHeading = measurer.headingHeightOf(placed.heading());
        InlineFragmentList.RowPosition nested = placed.row().nested();
        if (nested != null) {
            int top = placed.heading().isEmpty() ? 0 : px(6);
            g.setColor((nested.list().isEmbed() ? ThemeColor.RULE : ThemeColor.SHEET_BADGE).color());
            g.fillRect(px(BAR_LEFT), top, px(3), placed.height() - top - (placed.last() ? px(14) : 0));
        } else if (isEntry) {
            g.setColor(ThemeColor.RULE.color());
            g.fillRect(px(BAR_LEFT), belowHeading, px(3), end - belowHeading);
        }
        boolean isDraft = text.hasDraft() && placed.row().lines().showsDraft();
        boolean hasErrors = placed.row().isFixed()
                ? host.analysis().errorsIn(text.fragment()) > 0
                : panel.marks().findings().stream().anyMatch(Assistant.Finding::isError);
        if (!placed.shown().isFrozen() && (isDraft || hasErrors)) {
            int start = placed.labelled() ? belowHeading : placed.textTop();
            boolean isError =
                    !isDraft || text.problem().filter(DraftSaveProblem::isError).isPresent();
            g.setColor((isError ? ThemeColor.ERROR : ThemeColor.DRAFT).color());
            g.fillRect(px(BAR_LEFT), start, px(3), end - start);
        }
    }

    private void paintLabel(Graphics2D g, SheetRowComponent panel, int right) {
        PositionedRow placed = panel.placed();
        FragmentDisplayName caption = placed.shown().fragment().caption();
        int height = measurer.labelHeight();
        g.clipRect(0, 0, right, height);

        SheetRow row = placed.row();
        if (row.nested() == null && (placed.entry().canFold() || row.isFolded())) {
            paintChevron(g, measurer.textLeft() - px(40), height / 2, row.isFolded(), ThemeColor.MUTED);
        }
        caption.icon().paintIcon(null, g, measurer.textLeft() - px(25), (height - px(16)) / 2);
        g.setColor(ThemeColor.MUTED.color());
        if (placed.row().fragment().isSheet()) {
            int titleWidth = g.getFontMetrics(host.fonts().heading()).stringWidth(caption.name());
            g.setFont(host.fonts().code());
            int left = measurer.textLeft() + titleWidth + px(16);
            g.drawString(placed.shown().status().query(), left, baseline(g, 0, height));
            return;
        }
        boolean hasContainer = !caption.container().isEmpty();
        // A diff may leave out the declaration, so the label of a change gives the full name.
        String heading =
                hasContainer && placed.shown().change().isEmpty() ? caption.container() : caption.qualifiedName();
        g.setFont(host.fonts().strongLabel());
        int room = right - measurer.textLeft();
        String clipped = BasicGraphicsUtils.getClippedString(panel, g.getFontMetrics(), heading, room);
        g.drawString(clipped, measurer.textLeft(), baseline(g, 0, height));
        int x = measurer.textLeft() + g.getFontMetrics().stringWidth(heading) + px(16);
        g.setFont(host.fonts().label());
        String file = PathShortener.fitting(
                hasContainer ? caption.fileName() : caption.file(), '/', g.getFontMetrics(), right - x);
        // Beside a class's name, show the file name only if all of it fits.
        if (!hasContainer || g.getFontMetrics().stringWidth(file) <= right - x) {
            g.drawString(file, x, baseline(g, 0, height));
        }
    }

    /** Paints the fragment's name beside the first line, and its class or folder and its badges beside the second. */
    private void paintLabelBesideText(Graphics2D g, SheetRowComponent panel) {
        PositionedRow placed = panel.placed();
        FragmentDisplayName caption = placed.shown().fragment().caption();
        int height = host.lineHeight();
        int top = placed.textTop();
        int left = measurer.textLeft() + panel.textWidth() + px(32);
        if (!g.hitClip(left - px(20), top, panel.getWidth(), 2 * height)) {
            return;
        }
        boolean hasTwoLines = placed.textHeight() >= 2 * height;
        int badgesLeft = paintBadges(g, panel, left + px(60), top + (hasTwoLines ? height : 0) - px(1));
        caption.icon().paintIcon(null, g, left - px(20), top + (height - px(16)) / 2);
        g.setColor(ThemeColor.MUTED.color());
        g.setFont(host.fonts().strongLabel());
        int room = (hasTwoLines ? panel.getWidth() - px(8) : badgesLeft) - left;
        String name = hasTwoLines ? caption.name() : caption.qualifiedName();
        g.drawString(
                BasicGraphicsUtils.getClippedString(panel, g.getFontMetrics(), name, room),
                left,
                baseline(g, top, height));
        if (hasTwoLines) {
            g.setFont(host.fonts().label());
            String owner = caption.memberOf().isEmpty()
                    ? PathShortener.fitting(caption.file(), '/', g.getFontMetrics(), badgesLeft - left)
                    : BasicGraphicsUtils.getClippedString(
                            panel,
                            g.getFontMetrics(),
                            PACKAGE.matcher(caption.container()).replaceFirst(""),
                            badgesLeft - left);
            g.drawString(owner, left, baseline(g, top + height, height));
        }
    }

    private void paintHeading(Graphics2D g, SheetRowComponent panel) {
        int left = px(BAR_LEFT + (panel.row().nested() == null ? 0 : 12));
        List<String> lines = panel.placed().heading().lines().toList();
        g.setColor(ThemeColor.SHEET.color());
        for (int line = 0; line < lines.size(); line++) {
            g.setFont(line == 0 ? host.fonts().strongLabel() : host.fonts().lineNumber());
            String clipped = BasicGraphicsUtils.getClippedString(
                    panel, g.getFontMetrics(), lines.get(line), panel.getWidth() - left - px(8));
            g.drawString(clipped, left, baseline(g, px(6) + line * host.lineHeight(), measurer.labelHeight()));
        }
    }

    private int textLeftIn(SheetRowComponent panel) {
        return measurer.textLeft() + panel.editor().getInsets().left;
    }

    static void paintChevron(Graphics2D g, int x, int y, boolean folded, ThemeColor ink) {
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
    private int paintBadges(Graphics2D g, SheetRowComponent panel, int labelEnd, int top) {
        PositionedRow placed = panel.placed();
        int right = panel.getWidth() - px(8);
        int left = right;
        for (BadgeIcon badge :
                badges.of(placed.shown(), panel.text(), placed.row().nested() == null)) {
            int x = left - badge.getIconWidth();
            if (left < right && x < labelEnd) {
                break;
            }
            badge.paintIcon(null, g, x, top + (measurer.labelHeight() - badge.getIconHeight()) / 2);
            left = x - px(6);
        }
        return left;
    }

    public static int baseline(Graphics2D g, int top, int height) {
        FontMetrics metrics = g.getFontMetrics();
        return top + (height - metrics.getHeight()) / 2 + metrics.getAscent();
    }
}
