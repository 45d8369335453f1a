package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import java.awt.Font;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JTextArea;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Block;
import sheets.ui.sheet.Inline;
import sheets.ui.sheet.Row;
import sheets.ui.sheet.SheetModel;
import sheets.ui.text.Addition;
import sheets.ui.text.Buffer;
import sheets.ui.text.Loaded;
import sheets.ui.text.Obstacle;
import sheets.ui.text.OpenText;

/** Measures and positions rows without creating their components. */
final class Ruler {
    static final int OBSTACLE_PADDING = 8;
    static final int OBSTACLE_TEXT_TOP = 4;

    private static final int NESTING = 24;

    private final SheetModel model;
    private final SheetHost host;
    private final Layouts layouts;
    private final ProseLayouts prose;
    private final Map<Obstacle.Kind, Integer> buttonsWidths = new EnumMap<>(Obstacle.Kind.class);
    private final JTextArea scratch = Widgets.paragraph("", Ink.TEXT);

    Ruler(SheetModel model, SheetHost host) {
        this.model = model;
        this.host = host;
        layouts = new Layouts(host);
        prose = new ProseLayouts(host);
    }

    /** Where text starts, to the right of the bar and the line numbers. */
    int textLeft() {
        return px(52) + scratch.getFontMetrics(host.fonts().lineNumber()).stringWidth("00000");
    }

    int textWidth(int columnWidth) {
        return Math.max(px(60), columnWidth - textLeft() - px(6));
    }

    int labelHeight() {
        return host.fonts().lineHeight() + px(2);
    }

    /** Whether the column paints the title. If the sheet has a bar above the column, the title is in that bar. */
    boolean hasTitle() {
        return !model.readsLikeAFile()
                && !model.listing().title().isEmpty()
                && !model.listing().standing().needsBar();
    }

    /** The room above the first entry. */
    int titleHeight() {
        return hasTitle() ? host.fonts().title().getSize() + px(30) : px(10);
    }

    int estimate() {
        return labelHeight() + 7 * host.fonts().lineHeight();
    }

    /** Positions every row of an entry, relative to the entry's top. */
    List<Placed> place(Block block, int columnWidth) {
        List<Row> rows = model.rowsOf(block);
        List<Placed> placed = new ArrayList<>(rows.size());
        int y = 0;
        int linesAdded = 0;
        for (Row row : rows) {
            Optional<OpenText> text = host.texts().find(row.fragment().id()).filter(any -> !block.isFrozen());
            Optional<Buffer> buffer = text.flatMap(row::bufferIn);
            Optional<Addition> addition = text.flatMap(OpenText::addition);
            Inline.Nested nested = row.nested();
            int width = textWidth(columnWidth - insetOf(row, block));
            boolean labelled = row.isAddition()
                    || ((nested != null
                                    ? nested.startsBlock() && !nested.list().isEmbed()
                                    : placed.isEmpty() && !model.readsLikeAFile())
                            && row.fragment().isLabelled()
                            && row.view() != View.TOC);
            boolean last = placed.size() == rows.size() - 1;
            int textTop = headingHeightOf(row)
                    + (labelled ? labelHeight() : 0)
                    + (row.blankLines() + (hasAttributeLine(row) ? 1 : 0))
                            * host.fonts().lineHeight();
            int textHeight = textHeightOf(row, block, buffer, width);
            int obstacle = text.filter(any -> addition.isPresent() ? row.isAddition() : row.hole() == 0)
                    .flatMap(OpenText::obstacle)
                    .map(shown -> obstacleHeight(shown, width))
                    .orElse(0);
            int gap = last ? gapBelow(row) : nested != null && nested.endsBlock() ? px(6) : 0;
            int height = textTop
                    + textHeight
                    + obstacle
                    + host.viewers()
                            .heightOf(row, () -> buffer.map(Buffer::text).orElse(row.text()))
                    + host.pictures()
                            .of(row, block)
                            .map(it -> it.heightIn(width))
                            .orElse(0)
                    + gap;
            linesAdded += row.isAddition()
                    ? addition.map(it -> Loaded.lineEnds(it.separator())).orElse(0)
                    : 0;
            int firstLine = row.line() == 0 ? 0 : row.line() + (nested == null ? linesAdded : 0);
            int lines = buffer.map(Buffer::lineCount).orElseGet(row::lineCount);
            placed.add(
                    new Placed(block, row, labelled, last, y, textTop, textHeight, obstacle, height, firstLine, lines));
            y += height;
            linesAdded += nested == null && buffer.isPresent() ? lines - row.lineCount() : 0;
        }
        return placed;
    }

    ProseLayouts prose() {
        return prose;
    }

    Layouts layouts() {
        return layouts;
    }

    /** @param width the pixels available for the text */
    Layouts.Laid layOut(Row row, Block block, Optional<Buffer> buffer, int width) {
        Inline.Nested nested = row.nested();
        int columns =
                (width - px(8)) / scratch.getFontMetrics(host.fonts().code()).charWidth('m');
        return layouts.of(row, nested == null ? block : nested.block(), buffer, columns);
    }

    static boolean hasAttributeLine(Row row) {
        return row.hole() == 0
                && row.has(ViewModifier.ATTRIBUTES)
                && row.fragment().isLabelled()
                && row.view() != View.TOC;
    }

    static int gapBelow(Row row) {
        return px(row.view() == View.TOC ? 2 : row.fragment().isSheet() && !row.isFolded() ? 6 : 14);
    }

    private int textHeightOf(Row row, Block block, Optional<Buffer> buffer, int width) {
        if (prose.isProse(row) && !row.fragment().isSheet()) {
            return prose.of(row, buffer.map(Buffer::shown).orElse(row.text()), prose.isEdited(row), width)
                    .height();
        }
        return row.fragment().isSheet()
                ? labelHeight()
                : layOut(row, block, buffer, width).lines().size()
                        * host.fonts().lineHeight();
    }

    /** Returns the left inset of a row in a nested sheet or an inline list. */
    int insetOf(Row row, Block block) {
        Inline.Nested nested = row.nested();
        return px(NESTING) * block.depth() + (nested == null ? 0 : px(2 * NESTING) * nested.depth());
    }

    int headingHeightOf(Row row) {
        Inline.Nested nested = row.nested();
        return nested == null || nested.heading().isEmpty() ? 0 : labelHeight() + px(6);
    }

    private int obstacleHeight(Obstacle obstacle, int width) {
        int buttons = buttonsWidths.computeIfAbsent(obstacle.kind(), ObstacleBar::buttonsWidth);
        int room = Math.max(px(80), width - buttons - px(2 * OBSTACLE_PADDING));
        int text = px(OBSTACLE_TEXT_TOP)
                + wrappedHeight(obstacle.message(), host.fonts().label(), room);
        return Math.max(px(26), text) + px(2 * OBSTACLE_PADDING);
    }

    private int wrappedHeight(String text, Font font, int width) {
        scratch.setFont(font);
        scratch.setText(text);
        scratch.setSize(width, Short.MAX_VALUE);
        return scratch.getPreferredSize().height;
    }
}
