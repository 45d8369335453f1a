package sheets.ui.editor.layout;

import static sheets.ui.look.Widgets.px;

import java.awt.Font;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javax.swing.JTextArea;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.ui.editor.buffer.DraftSaveProblem;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.host.InlineDiagramPainter;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.model.InlineFragmentList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetHits;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Measures and positions rows without creating their components. */
public final class RowMeasurer {
    static final int PROBLEM_PADDING = 8;
    static final int PROBLEM_TEXT_TOP = 4;

    private static final int NESTING = 24;
    private static final int DEEPEST_INDENT = 12;
    private static final int GAP_BELOW_MATCHES = 6;
    private static final int WIDEST_SIDE_LABEL = 300;

    private final SheetModel model;
    private final SheetViewContext host;
    private final CodeLayoutCache layouts;
    private final ProseLayoutCache prose;
    private final Map<DraftSaveProblem.Kind, Integer> buttonsWidths = new EnumMap<>(DraftSaveProblem.Kind.class);
    private final JTextArea scratch = Widgets.paragraph("", ThemeColor.TEXT);

    public RowMeasurer(SheetModel model, SheetViewContext host) {
        this.model = model;
        this.host = host;
        layouts = new CodeLayoutCache(host);
        prose = new ProseLayoutCache(host, model.settings());
    }

    /** Where text starts, to the right of the bar and the line numbers. */
    public int textLeft() {
        int blame = host.blame().isShown() ? host.blameTextWidth() + px(16) : 0;
        return blame
                + px(60)
                + scratch.getFontMetrics(host.fonts().lineNumber()).stringWidth("00000");
    }

    public int textWidth(int columnWidth) {
        return Math.max(px(60), columnWidth - textLeft() - px(6));
    }

    /** The room for a row's text, without its inset and any label beside it. */
    public int textWidth(SheetRow row, SheetEntryViewModel entry, int columnWidth) {
        int width = textWidth(columnWidth - insetOf(row, entry));
        return row.nested() == null && hits().showsMatchingLines(entry)
                ? width - Math.min(px(WIDEST_SIDE_LABEL), width / 3)
                : width;
    }

    public SheetHits hits() {
        return model.hits();
    }

    public int labelHeight() {
        return host.lineHeight() + px(2);
    }

    /** Whether the column paints the title. If the sheet has a bar above the column, the title is in that bar. */
    public boolean hasTitle() {
        return !model.isFileView()
                && !model.listing().title().isEmpty()
                && !model.listing().status().needsBar();
    }

    /** The room above the first entry. */
    public int titleHeight() {
        return hasTitle() ? host.fonts().title().getSize() + px(30) : px(10);
    }

    int estimate() {
        return model.settings().prefersMatchingLines() ? 3 * host.lineHeight() : labelHeight() + 7 * host.lineHeight();
    }

    /** Positions every row of an entry, relative to the entry's top. */
    public List<PositionedRow> place(SheetEntryViewModel entry, int columnWidth) {
        List<SheetRow> rows = model.rowsOf(entry);
        List<PositionedRow> placed = new ArrayList<>(rows.size());
        int y = 0;

        for (SheetRow row : rows) {
            Optional<OpenFragment> text = host.texts().find(row.fragment().id()).filter(any -> !entry.isFrozen());

            InlineFragmentList.RowPosition nested = row.nested();
            int width = textWidth(row, entry, columnWidth);
            boolean isMatches = nested == null && hits().showsMatchingLines(entry);
            String heading = nested != null ? nested.heading() : placed.isEmpty() ? model.headingOf(entry.key()) : "";
            boolean startsEntry = nested != null
                    ? nested.isFirstRow() && !nested.list().isEmbed()
                    : placed.isEmpty() && !model.isFileView();
            PositionedRow.Label label = !startsEntry || !row.fragment().isLabelled() || row.view() == View.TOC
                    ? PositionedRow.Label.NONE
                    : isMatches ? PositionedRow.Label.BESIDE : PositionedRow.Label.ABOVE;
            int labelHeight = label == PositionedRow.Label.ABOVE ? labelHeight() : 0;
            boolean last = placed.size() == rows.size() - 1;
            int linesAbove = hasAttributeLine(row) ? 1 : 0;
            int textTop = headingHeightOf(heading) + labelHeight + linesAbove * host.lineHeight();
            int textHeight = textHeightOf(row, entry, width);
            int problem = text.filter(any -> row.lines().showsProblem())
                    .flatMap(OpenFragment::problem)
                    .map(shown -> problemHeight(shown, width))
                    .orElse(0);
            int gap = last
                    ? (isMatches ? px(GAP_BELOW_MATCHES) : gapBelow(row))
                    : nested != null && nested.isLastRow() ? px(6) : 0;
            Supplier<String> source = () -> row.fullTextIn(host.texts());
            Optional<InlineDiagramPainter.InlineDiagram> diagram =
                    host.diagrams().of(row, entry);
            int extra = host.viewers().heightOf(row, source)
                    + diagram.map(it -> it.heightIn(width)).orElse(0);
            int height = textTop + textHeight + problem + extra + gap;
            placed.add(new PositionedRow(entry, row, heading, label, last, y, textTop, textHeight, problem, height));
            y += height;
        }
        return placed;
    }

    public ProseLayoutCache prose() {
        return prose;
    }

    public CodeLayoutCache layouts() {
        return layouts;
    }

    /** Splits a row's code into visual lines that fit a width in pixels. */
    public CodeLayoutCache.RowLayout layOut(SheetRow row, SheetEntryViewModel entry, int width) {
        InlineFragmentList.RowPosition nested = row.nested();
        int columns =
                (width - px(8)) / scratch.getFontMetrics(host.fonts().code()).charWidth('m');
        boolean wraps = host.state().is(EditorSettings.Mode.SOFT_WRAP)
                || hits().needsWrapping(entry, columns, host.fonts().tabWidth());
        return layouts.of(row, nested == null ? entry : nested.entry(), columns, wraps, hits().hiddenLines(row, entry));
    }

    public static boolean hasAttributeLine(SheetRow row) {
        return row.isFirst()
                && row.has(ViewModifier.ATTRIBUTES)
                && row.fragment().isLabelled()
                && row.view() != View.TOC;
    }

    public static int gapBelow(SheetRow row) {
        return px(row.view() == View.TOC ? 2 : row.fragment().isSheet() && !row.isFolded() ? 6 : 14);
    }

    private int textHeightOf(SheetRow row, SheetEntryViewModel entry, int width) {
        if (prose.isProse(row) && !row.fragment().isSheet()) {
            return prose.of(row, row.shownIn(host.texts()), prose.isEdited(row), width)
                    .height();
        }
        return row.fragment().isSheet()
                ? labelHeight()
                : layOut(row, entry, width).lines().size() * host.lineHeight();
    }

    /** Returns the left inset of a row in a nested sheet or an inline list. */
    public int insetOf(SheetRow row, SheetEntryViewModel entry) {
        InlineFragmentList.RowPosition nested = row.nested();
        return px(NESTING) * entry.depth()
                + px(NESTING / 2) * Math.min(model.indentOf(entry.key()), DEEPEST_INDENT)
                + (nested == null ? 0 : px(2 * NESTING) * nested.depth());
    }

    public int headingHeightOf(String heading) {
        return heading.isEmpty() ? 0 : labelHeight() + px(6) + FragmentViewModel.lineEnds(heading) * host.lineHeight();
    }

    private int problemHeight(DraftSaveProblem problem, int width) {
        int buttons = buttonsWidths.computeIfAbsent(problem.kind(), DraftProblemBar::buttonsWidth);
        int room = Math.max(px(80), width - buttons - px(2 * PROBLEM_PADDING));
        int text = px(PROBLEM_TEXT_TOP)
                + wrappedHeight(problem.message(), host.fonts().label(), room);
        return Math.max(px(26), text) + px(2 * PROBLEM_PADDING);
    }

    private int wrappedHeight(String text, Font font, int width) {
        scratch.setFont(font);
        scratch.setText(text);
        scratch.setSize(width, Short.MAX_VALUE);
        return scratch.getPreferredSize().height;
    }
}
