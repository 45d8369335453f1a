package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.RepaintManager;
import javax.swing.border.EmptyBorder;
import javax.swing.text.Caret;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.text.Indentation;
import sheets.service.command.LineBookmark;
import sheets.ui.editor.buffer.CodeFolds;
import sheets.ui.editor.buffer.DraftSaveProblem;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.TextCaret;
import sheets.ui.editor.host.InlineDiagramPainter;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.CodeLayoutCache;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.editor.layout.DraftProblemBar;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.layout.ProseLayout;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.TextPositions;

/**
 * One row on screen: an editor that scrolls sideways, surrounded by what {@link RowDecorationPainter} draws. It can be
 * given another row of the same document, so the caret keeps its editor, and the focus, as it moves through a file.
 */
public final class SheetRowComponent extends JPanel implements TextCaret {
    private static final long serialVersionUID = 1L;
    private static final int FEWEST_LINES_TO_FOLD = 12;

    private final transient SheetFonts fonts;
    private final transient SheetViewContext host;
    private final transient RowMeasurer measurer;
    private final transient RowDecorationPainter painter;
    private final transient SheetSelections selections;
    /** Null for a fixed row. */
    private final transient @Nullable OpenDocument document;

    private final transient EditorBuffer buffer;
    private final transient RowMarks marks = new RowMarks();
    private final RowEditor editor;
    private int placedLineCount;

    private final JPanel window = new JPanel(null);
    private transient PositionedRow placed;
    private transient List<Pattern> highlights = List.of();
    private transient @Nullable Derived derived;
    private @Nullable DraftProblemBar problemBar;
    private int indent = -1;
    private int textWidth;
    private @Nullable JComponent extra;
    private transient Object extraShows = "";
    private boolean current;
    private boolean picked;

    /** What follows from one version of the buffer's text. */
    private record Derived(String text, CodeFolds.InRow folds) {}

    public SheetRowComponent(
            PositionedRow placed,
            SheetViewContext host,
            RowMeasurer measurer,
            RowDecorationPainter painter,
            SheetSelections selections) {
        super(null);
        this.placed = placed;
        this.host = host;
        this.measurer = measurer;
        this.painter = painter;
        this.selections = selections;
        fonts = host.fonts();
        SheetRow row = placed.row();
        document = row.isFixed() ? null : host.texts().acquire(row.lines().document());
        buffer = document != null
                ? document.buffer()
                : EditorBuffer.showing(
                        row.fragment().isProse() ? "" : row.fragment().file(), row.text(), host.experts());
        editor = measurer.prose().isProse(row) ? new ProseEditor(this) : new CodeRowEditor(this);
        editor.setFollowsEdits(false);
        setOpaque(false);
        window.setOpaque(false);
        window.add(editor);
        add(window);
    }

    public PositionedRow placed() {
        return placed;
    }

    public SheetRow row() {
        return placed.row();
    }

    /** The state of the row's fragment. */
    public OpenFragment text() {
        return host.texts().open(row().fragment());
    }

    public Optional<OpenDocument> document() {
        return Optional.ofNullable(document);
    }

    @Override
    public EditorBuffer buffer() {
        return buffer;
    }

    @Override
    public int mark() {
        return editor.getCaret().getMark();
    }

    @Override
    public int dot() {
        return editor.getCaretPosition();
    }

    public RowEditor editor() {
        return editor;
    }

    SheetViewContext host() {
        return host;
    }

    /** The line of the buffer at which the row starts. */
    public int firstLine() {
        return document == null ? 0 : row().lines().first();
    }

    public int start() {
        return buffer.lineStart(firstLine());
    }

    public int end() {
        return buffer.lineEnd(firstLine() + row().lineCount() - 1);
    }

    public boolean holds(int offset) {
        return start() <= offset && offset <= end();
    }

    String shown() {
        return buffer.shown().substring(start(), end());
    }

    public CodeFolds.InRow folds() {
        return derived().folds();
    }

    public RowMarks marks() {
        derived();
        return marks;
    }

    @SuppressWarnings("ReferenceEquality") // Every edit makes a new string, and comparing a file's text would be slow.
    private Derived derived() {
        if (derived == null || derived.text() != buffer.shown()) {
            derived = new Derived(buffer.shown(), buffer.folds(firstLine(), row().lineCount()));
            marks.update(this, document, highlights, measurer.hits().in(row(), placed.entry()));
        }
        return derived;
    }

    List<RowSelection> selections() {
        return picked ? List.of() : selections.in(this);
    }

    Optional<String> symbolAtCaret() {
        return selections.symbolAtCaret();
    }

    /** Whether this component can be reused for a row. */
    public boolean canShow(SheetRow row) {
        return fonts.equals(host.fonts())
                && measurer.prose().isProse(row) == editor instanceof ProseEditor
                && (row.isFixed()
                        ? row().isFixed()
                                && row.key().equals(row().key())
                                && row.text().equals(row().text())
                                && Objects.equals(row.diff(), row().diff())
                        : row.sharesTextWith(row()));
    }

    /** Returns the nearest offset of the row. If that is hidden, returns the next visible one in a direction. */
    public int visibleOffset(int offset, int direction) {
        int inRow = Math.max(start(), Math.min(offset, end()));
        return editor instanceof CodeRowEditor ? codeLines().visibleOffset(inRow, direction) : inRow;
    }

    /** Shows the lines that hide an offset of this row. */
    public void uncover(int offset) {
        if (holds(offset)) {
            folds().uncover(buffer.lineOf(offset) - firstLine());
            if (visibleOffset(offset, 1) != offset) {
                measurer.layouts().uncover(row().key());
            }
        }
    }

    /** Shows the row as part of a selection of whole fragments, or not. */
    public void setPicked(boolean newPicked) {
        picked = newPicked;
    }

    public boolean isPicked() {
        return picked;
    }

    boolean isCurrent() {
        return current;
    }

    /** Returns the visual line that is highlighted as the caret's line, or -1. */
    int highlightedStrip() {
        return current
                        && !picked
                        && editor instanceof CodeRowEditor
                        && editor.getSelectionStart() == editor.getSelectionEnd()
                ? codeLines().stripOf(editor.getCaretPosition())
                : -1;
    }

    public boolean offersFoldAt(int line) {
        return current
                && !row().isFixed()
                && row().lineCount() >= FEWEST_LINES_TO_FOLD
                && !measurer.hits().showsMatchingLines(placed.entry())
                && folds().foldableRanges().containsKey(line);
    }

    /** Returns line indexes within the row, from 0. */
    Set<Integer> bookmarkedLines() {
        List<LineBookmark> bookmarks = host.attributes().of(row().fragment()).bookmarks();
        if (bookmarks.isEmpty() || row().isFixed()) {
            return Set.of();
        }
        return LineBookmark.linesIn(text().text(), bookmarks).stream()
                .map(line -> line - row().lines().firstInDraft())
                .collect(Collectors.toSet());
    }

    CodeLineLayout codeLines() {
        return laid().lines().within(buffer.shown(), start());
    }

    ProseLayout proseLayout() {
        return measurer.prose().of(row(), shown(), measurer.prose().isEdited(row()), textWidth);
    }

    private CodeLayoutCache.RowLayout laid() {
        return measurer.layOut(row(), placed.entry(), textWidth);
    }

    public void place(PositionedRow newer, int width, int scrollX, List<Pattern> patterns) {
        placed = newer;
        placedLineCount = buffer.lineCount();
        highlights = patterns;
        derived = null;
        FragmentViewModel fragment = host.texts().newest(row().fragment());
        editor.setEditable(fragment.isEditable() && !row().isFixed());
        editor.getAccessibleContext().setAccessibleName(fragment.qualifiedName());
        editor.getAccessibleContext()
                .setAccessibleDescription(marks().findings().stream()
                        .map(Assistant.Finding::message)
                        .collect(Collectors.joining("\n")));
        int inset = measurer.insetOf(newer.row(), newer.entry());
        textWidth = measurer.textWidth(row(), newer.entry(), width);
        boolean isAbsent = !fragment.present() && !newer.entry().isFrozen();
        boolean isCode = editor instanceof CodeRowEditor;
        editor.setGreyed(
                host.state().isCut(fragment) || (isAbsent && (isCode ? row().diff() == null : fragment.isLabelled())));
        if (editor instanceof CodeRowEditor code) {
            indentWithinEntry(code);
        }

        int slide = isCode ? scrollX : 0;
        setBounds(inset, newer.y(), width - inset, newer.height());
        window.setBounds(measurer.textLeft(), newer.textTop(), textWidth, newer.textHeight());
        editor.setBounds(-slide, 0, textWidth + slide, newer.textHeight());
        placeProblemBar(textWidth);
        placeExtra();
    }

    /**
     * Paints the caret's line at once, if an edit has left every line in its place. Laying out and painting the whole
     * sheet takes several times as long, and follows.
     */
    public void paintTypedLine() {
        RepaintManager painting = RepaintManager.currentManager(this);
        if (editor instanceof CodeRowEditor
                && isShowing()
                && buffer.lineCount() == placedLineCount
                && holds(editor.getCaretPosition())
                && getParent() instanceof JComponent sheet
                && painting.getDirtyRegion(sheet).isEmpty()) {
            int height = host.lineHeight();
            editor.repaint(0, codeLines().stripOf(editor.getCaretPosition()) * height, editor.getWidth(), height);
            painting.paintDirtyRegions();
            getToolkit().sync();
        }
    }

    /** Returns the width of the longest line, or 0 for prose, which wraps. */
    public int contentWidth() {
        if (!(editor instanceof CodeRowEditor code)) {
            return 0;
        }
        var geometry = new CodeRowGeometry(code, this);
        CodeLineLayout lines = geometry.lines();
        float widest = lines.widest() * code.cell();
        for (int hint : marks().hints().keySet()) {
            int strip = lines.stripOf(start() + hint);
            widest = Math.max(widest, geometry.xOf(strip, lines.end(strip)));
        }
        return Math.round(laid().shift() * code.cell() + widest) + px(8);
    }

    /** The width of the room that the text is shown in. */
    public int textWidth() {
        return textWidth;
    }

    /** The number of characters that fit left of an x coordinate of the text. */
    public int columnAt(int x) {
        return Math.max(
                0, Math.round(x / (float) editor.getFontMetrics(fonts.code()).charWidth('m')));
    }

    /** Returns an offset's bounds. Here x is relative to the text, and y to the top of this row. */
    public Rectangle boundsOf(int offset) {
        Rectangle2D shape = TextPositions.boundsOf(editor, offset);
        Rectangle bounds = shape == null ? new Rectangle() : shape.getBounds();
        bounds.translate(0, placed.textTop());
        return bounds;
    }

    public Rectangle caretBounds() {
        return boundsOf(editor.getCaretPosition());
    }

    /** Returns the caret's line within the row, from 0. */
    public int caretLine() {
        return Math.max(0, Math.min(buffer.lineOf(editor.getCaretPosition()) - firstLine(), row().lineCount() - 1));
    }

    public int caretColumn() {
        return editor.getCaretPosition() - buffer.lineStart(buffer.lineOf(editor.getCaretPosition()));
    }

    /** The offset of a diff's first changed line, or else 0. */
    public int startOfChange() {
        InlineDiff diff = row().diff();
        return diff == null || diff.hunkStarts().isEmpty()
                ? 0
                : offsetOf(diff.hunkStarts().get(0), CaretDestination.AFTER_INDENT);
    }

    /** The nearest offset to a line of the row and a column, which may be {@link CaretDestination#AFTER_INDENT}. */
    public int offsetOf(int line, int column) {
        int inBuffer = firstLine() + Math.max(0, Math.min(line, row().lineCount() - 1));
        String content = buffer.shown().substring(buffer.lineStart(inBuffer), buffer.lineEnd(inBuffer));
        int wanted = column == CaretDestination.AFTER_INDENT
                ? Indentation.of(content).length()
                : column;
        return buffer.lineStart(inBuffer) + Math.min(wanted, content.length());
    }

    @Override
    public void select(int mark, int dot) {
        Caret caret = editor.getCaret();
        if (mark == dot || caret.getMark() != mark) {
            caret.setDot(mark);
        }
        caret.moveDot(dot);
    }

    public void setCurrent(boolean newCurrent) {
        current = newCurrent;
        editor.setFollowsEdits(current);
        document().ifPresent(it -> it.setFollowed(this, current));
        if (!current) {
            editor.setCaretPosition(editor.getCaretPosition());
        }
        repaint();
    }

    public void dispose() {
        editor.detach();
        document().ifPresent(host.texts()::release);
    }

    @Override
    protected void paintComponent(Graphics g) {
        painter.paint(g, this);
    }

    /** Indents a shortened member by the margin that its buffer hides, so that a class looks as it does in the file. */
    private void indentWithinEntry(CodeRowEditor code) {
        int columns = laid().shift();
        if (columns != indent) {
            indent = columns;
            editor.setBorder(new EmptyBorder(0, Math.round(columns * code.cell()), 0, 0));
        }
    }

    private void placeProblemBar(int width) {
        Optional<DraftSaveProblem> wanted = placed.problemHeight() > 0 ? text().problem() : Optional.empty();
        if (problemBar != null && (wanted.filter(problemBar::says).isEmpty() || !problemBar.isAbout(text()))) {
            remove(problemBar);
            problemBar = null;
        }
        if (problemBar == null && wanted.isPresent()) {
            problemBar = new DraftProblemBar(wanted.get(), text(), host);
            add(problemBar);
        }
        if (problemBar != null) {
            problemBar.setBounds(
                    measurer.textLeft(), placed.textTop() + placed.textHeight(), width, placed.problemHeight());
        }
    }

    /** Places the component below the text: a diagram, or a viewer that an expert provides. */
    private void placeExtra() {
        Optional<InlineDiagramPainter.InlineDiagram> picture = host.diagrams().of(row(), placed.entry());
        int height = picture.map(it -> it.heightIn(textWidth))
                .orElseGet(() -> host.viewers().heightOf(row(), this::fullText));
        Supplier<Object> shows = () -> picture.isPresent() ? picture.get() : fullText();
        if (extra != null && (height == 0 || !extraShows.equals(shows.get()))) {
            remove(extra);
            extra = null;
        }
        if (extra == null && height > 0) {
            extraShows = shows.get();
            extra = picture.isPresent()
                    ? host.diagrams().viewOf(row(), picture.get())
                    : host.viewers().make(row(), fullText(), this::replaceText).orElse(null);
            Optional.ofNullable(extra).ifPresent(this::add);
        }
        if (extra != null) {
            int top = placed.textTop() + placed.textHeight() + placed.problemHeight();
            extra.setBounds(measurer.textLeft(), top, textWidth, height);
        }
    }

    private String fullText() {
        return row().fullTextIn(host.texts());
    }

    private void replaceText(String newer) {
        if (editor.isEditable()) {
            String margin = "^" + buffer.margin().indent();
            Stream<String> lines = newer.lines().map(line -> line.replaceFirst(margin, ""));
            buffer.replace(start(), end(), lines.collect(Collectors.joining("\n")));
        }
    }
}
