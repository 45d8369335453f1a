package sheets.ui.editor.view;

import static sheets.ui.look.Widgets.px;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import javax.swing.JComponent;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.TextRange;
import sheets.core.text.LineIndex;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.RowMarks;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** The stripe beside the scroll bar. It shows where the problems and the search matches are, and a click scrolls there. */
final class OverviewStripe extends JComponent {
    private static final long serialVersionUID = 1L;
    private static final int PAUSE_MILLIS = 250;
    /** On a longer sheet, it marks only the entries that have been loaded, and checks no code for it. */
    private static final int MOST_ENTRIES_CHECKED = 60;

    private static final int MOST_ENTRIES = 2_000;

    /** @param position in the terms of {@link SheetViewport#position} */
    private record Mark(int position, ThemeColor colour, String message) {}

    private final SheetRowsPanel column;
    private final transient SheetModel model;
    private final transient SheetViewContext host;
    private final Timer pause = Widgets.delayed(PAUSE_MILLIS, this::update);
    private transient List<Mark> marks = List.of();

    OverviewStripe(SheetRowsPanel column, SheetModel model, SheetViewContext host) {
        this.column = column;
        this.model = model;
        this.host = host;
        setPreferredSize(new Dimension(px(11), 0));
        setToolTipText("");
        Widgets.onPress(
                this,
                event -> markNear(event.getY()).ifPresent(mark -> {
                    column.viewport().scrollTo(Math.max(0, mark.position() - column.getHeight() / 3));
                    column.arrange();
                }));
    }

    /** Updates the marks once the sheet has been at rest for a moment. */
    void follow() {
        pause.restart();
    }

    @Override
    public @Nullable String getToolTipText(MouseEvent event) {
        return markNear(event.getY()).map(Mark::message).map(Widgets::plain).orElse(null);
    }

    @Override
    protected void paintComponent(Graphics g) {
        g.setColor(ThemeColor.PAPER.color());
        g.fillRect(0, 0, getWidth(), getHeight());
        for (Mark mark : marks) {
            g.setColor(mark.colour().color());
            g.fillRect(px(1), yOf(mark), getWidth() - px(3), px(3));
        }
    }

    private int yOf(Mark mark) {
        return (int) ((long) mark.position()
                * getHeight()
                / Math.max(getHeight(), column.viewport().length()));
    }

    private Optional<Mark> markNear(int y) {
        return marks.stream()
                .filter(mark -> Math.abs(yOf(mark) + px(1) - y) <= px(4))
                .reduce((beneath, onTop) -> onTop);
    }

    private void update() {
        if (!isShowing()) {
            return;
        }
        List<Mark> found = new ArrayList<>();
        int size = model.listing().size();
        boolean checksAll = size <= MOST_ENTRIES_CHECKED;
        for (int index = 0; index < Math.min(size, MOST_ENTRIES); index++) {
            int top = column.viewport().positionOf(index);
            (checksAll ? model.entryAt(index) : model.cachedEntryAt(index))
                    .stream()
                            .filter(entry -> checksAll || !column.highlights().isEmpty() || isOnScreen(entry))
                            .flatMap(entry -> column.measurer().place(entry, column.getWidth()).stream())
                            .forEach(row -> addMarks(
                                    row, top + row.y() + row.textTop(), checksAll || isOnScreen(row.entry()), found));
        }
        found.sort(Comparator.comparing(mark -> mark.colour() == ThemeColor.ERROR));
        if (!found.equals(marks)) {
            marks = found;
            repaint();
        }
    }

    private boolean isOnScreen(SheetEntryViewModel entry) {
        return column.visibleRows().stream().anyMatch(row -> row.entry().equals(entry));
    }

    private void addMarks(PositionedRow placed, int top, boolean checks, List<Mark> found) {
        SheetRow row = placed.row();
        IntUnaryOperator positionOf = line -> top + Math.min(line * host.lineHeight(), placed.textHeight());
        if (!column.highlights().isEmpty()) {
            String text = row.fullTextIn(host.texts());
            var lines = new LineIndex(text);
            for (TextRange match : RowMarks.findMatches(column.highlights(), text)) {
                found.add(new Mark(positionOf.applyAsInt(lines.lineAt(match.start()) - 1), ThemeColor.ACCENT, "Match"));
            }
        } else if (!model.hits().showsMatchingLines(placed.entry())) {
            model.hits()
                    .in(placed.entry())
                    .filter(any -> row.nested() == null && !row.isFixed())
                    .ifPresent(hits -> {
                        var lines = new LineIndex(hits.text());
                        hits.ranges().stream()
                                .map(hit -> lines.lineAt(hit.start()) - 1)
                                .filter(row.lines()::contains)
                                .forEach(line -> found.add(new Mark(
                                        positionOf.applyAsInt(line - row.lines().first()),
                                        ThemeColor.ACCENT,
                                        "Match")));
                    });
        }
        if (checks && !row.isBlank() && !placed.entry().isFrozen()) {
            host.analysis()
                    .findings()
                    .of(row.fragment())
                    .filter(it -> !it.value().isEmpty())
                    .ifPresent(answer -> {
                        var lines = new LineIndex(answer.text());
                        for (Assistant.Finding finding : answer.value()) {
                            int line = lines.lineAt(Math.min(
                                            finding.start(), answer.text().length()))
                                    - 1
                                    - row.lines().firstInDraft();
                            if (line >= 0 && line < row.lines().count()) {
                                found.add(new Mark(
                                        positionOf.applyAsInt(line),
                                        RowMarks.colourOf(finding.severity()),
                                        finding.message()));
                            }
                        }
                    });
        }
    }
}
