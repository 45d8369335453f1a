package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import java.awt.Font;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import javax.swing.JTextArea;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Block;
import sheets.ui.sheet.Inline;
import sheets.ui.sheet.Row;
import sheets.ui.sheet.SheetModel;
import sheets.ui.sheet.Standing;
import sheets.ui.text.Buffer;
import sheets.ui.text.Obstacle;
import sheets.ui.text.OpenText;

/** Measures rows without building their viewers. */
final class Ruler {
    static final int OBSTACLE_PADDING = 8;
    static final int OBSTACLE_TEXT_TOP = 4;

    private final SheetModel model;
    private final SheetHost host;
    private final Map<Obstacle.Kind, Integer> buttonsWidths = new EnumMap<>(Obstacle.Kind.class);
    private final JTextArea scratch = Widgets.paragraph("", Ink.TEXT);

    Ruler(SheetModel model, SheetHost host) {
        this.model = model;
        this.host = host;
    }

    /** Where text starts, to the right of the bar and the line numbers. */
    int textLeft() {
        return px(37) + scratch.getFontMetrics(host.fonts().lineNumber()).stringWidth("00000");
    }

    int textWidth(int columnWidth) {
        return Math.max(px(60), columnWidth - textLeft() - px(6));
    }

    int labelHeight() {
        return host.fonts().lineHeight() + px(2);
    }

    /** A live or frozen sheet has its title in the bar above the column. */
    boolean hasTitle() {
        Standing standing = model.listing().standing();
        return !model.readsLikeAFile()
                && !model.listing().title().isEmpty()
                && !standing.isLive()
                && !standing.isFrozen();
    }

    /** The room above the first entry. */
    int titleHeight() {
        return hasTitle() ? host.fonts().title().getSize() + px(30) : px(10);
    }

    /** A guess for an entry that is not loaded. */
    int estimate() {
        return labelHeight() + 7 * host.fonts().lineHeight();
    }

    /** Every row of an entry, from its top. */
    List<Placed> place(Block block, int columnWidth) {
        List<Row> rows = model.rowsOf(block);
        List<Placed> placed = new ArrayList<>(rows.size());
        int lineHeight = host.fonts().lineHeight();
        int width = textWidth(columnWidth);
        int y = 0;
        int linesAdded = 0;
        for (Row row : rows) {
            Optional<OpenText> text = host.texts().find(row.fragment().id()).filter(any -> !block.isFrozen());
            Optional<Buffer> buffer = text.filter(any -> !row.isFixed()).flatMap(open -> bufferOf(open, row));
            boolean isNote = row.fragment().isNote();
            Inline.Nested nested = row.nested();
            boolean labelled = nested != null
                    ? nested.startsBlock()
                    : placed.isEmpty()
                            && !model.readsLikeAFile()
                            && row.fragment().isLabelled();
            boolean last = placed.size() == rows.size() - 1;
            int lines = buffer.map(Buffer::lineCount).orElse(row.lineCount());
            int textTop = headingHeightOf(row) + (labelled ? labelHeight() : 0) + row.blankLines() * lineHeight;
            int textHeight = isNote
                    ? wrappedHeight(
                            buffer.map(Buffer::text)
                                    .orElse(Objects.requireNonNullElse(
                                            row.fixedText(), row.fragment().text())),
                            host.fonts().prose(),
                            width)
                    : lines * lineHeight;
            int obstacle = text.filter(any -> row.hole() == 0)
                    .flatMap(OpenText::obstacle)
                    .map(shown -> obstacleHeight(shown, width))
                    .orElse(0);
            int height = textTop
                    + textHeight
                    + obstacle
                    + (last ? px(14) : nested != null && nested.endsBlock() ? px(6) : 0);
            int firstLine = row.line() == 0 ? 0 : row.line() + (nested == null ? linesAdded : 0);
            placed.add(new Placed(block, row, labelled, last, y, textTop, textHeight, obstacle, height, firstLine));
            y += height;
            linesAdded += nested == null ? lines - row.lineCount() : 0;
        }
        return placed;
    }

    /** How far to the right a row of an inline list stands. */
    int insetOf(Row row) {
        return row.nested() == null ? 0 : textLeft() - px(RowPainter.BAR_LEFT);
    }

    int headingHeightOf(Row row) {
        Inline.Nested nested = row.nested();
        return nested == null || nested.heading().isEmpty() ? 0 : labelHeight() + px(6);
    }

    static Optional<Buffer> bufferOf(OpenText text, Row row) {
        return text.buffers().stream().skip(row.hole()).findFirst();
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
