package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.Color;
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
import javax.swing.JTextArea;
import javax.swing.border.EmptyBorder;
import javax.swing.event.DocumentListener;
import javax.swing.text.Element;
import org.fife.ui.rtextarea.RTextArea;
import org.jspecify.annotations.Nullable;
import sheets.core.text.Indentation;
import sheets.service.command.LineBookmark;
import sheets.ui.editor.buffer.DraftSaveProblem;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.host.DiagnosticsCache;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.host.InlineDiagramPainter;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.CodeLayoutCache;
import sheets.ui.editor.layout.DraftProblemBar;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.TextPositions;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** One row on screen: an editor that scrolls sideways, surrounded by what {@link RowDecorationPainter} draws. */
public final class SheetRowComponent extends JPanel {
    private static final long serialVersionUID = 1L;

    private static final int FEWEST_LINES_TO_FOLD = 12;

    private final transient SheetFonts fonts;
    private final transient SheetViewContext host;
    private final transient RowMeasurer measurer;
    private final transient RowDecorationPainter painter;
    private final transient OpenFragment text;
    private final transient EditorBuffer buffer;
    private final transient MatchHighlighter matches;
    private final transient DocumentListener edits = Widgets.onEdit(this::edited);
    private final transient @Nullable DiagnosticHighlighter squiggles;
    private final JTextArea editor;
    private final JPanel window = new JPanel(null) {
        /** Ignored. An editor calls this after any change, but the column scrolls only for the user's own edits. */
        @Override
        public void scrollRectToVisible(Rectangle ignored) {}
    };
    private transient PositionedRow placed;
    private transient List<Pattern> highlights = List.of();
    private @Nullable DraftProblemBar problemBar;
    private boolean marked = true;
    private int indent = -1;
    private int textWidth;
    private boolean showsMarkup;
    private @Nullable JComponent extra;
    private transient Object extraShows = "";
    private boolean current;
    private boolean picked;
    private boolean continuesPick;

    public SheetRowComponent(
            PositionedRow placed, SheetViewContext host, RowMeasurer measurer, RowDecorationPainter painter) {
        super(null);
        this.placed = placed;
        this.host = host;
        this.measurer = measurer;
        this.painter = painter;
        fonts = host.fonts();
        SheetRow row = placed.row();
        text = host.texts().acquire(row.fragment());
        buffer = row.isFixed()
                ? EditorBuffer.showing(row.fragment(), row.text(), host.experts())
                : row.bufferIn(text).orElseThrow();
        editor = measurer.prose().isProse(row)
                ? new ProseEditor(
                        buffer, host, () -> measurer.prose().of(row(), buffer.shown(), showsMarkup, textWidth))
                : new CodeRowEditor(buffer, host, row.diff(), () -> laid().lines());
        editor.getAccessibleContext().setAccessibleName(row.fragment().qualifiedName());
        squiggles = editor instanceof CodeRowEditor code && !row.isFixed()
                ? new DiagnosticHighlighter(code, fonts.label())
                : null;
        matches = new MatchHighlighter(editor, buffer);
        buffer.document().addDocumentListener(edits);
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

    public OpenFragment text() {
        return text;
    }

    public EditorBuffer buffer() {
        return buffer;
    }

    public JTextArea editor() {
        return editor;
    }

    /** Whether this component can be reused for a row that has the same key. */
    public boolean canShow(SheetRow row) {
        return fonts.equals(host.fonts())
                && row.isFixed() == row().isFixed()
                && measurer.prose().isProse(row) == editor instanceof ProseEditor
                && Objects.equals(row.diff(), row().diff())
                && (row.isFixed()
                        ? row.text().equals(row().text())
                        : row.bufferIn(text).equals(Optional.of(buffer)));
    }

    /** Returns the offset itself if it is visible, or else the next visible offset in a direction. */
    public int visibleOffset(int offset, int direction) {
        return editor instanceof CodeRowEditor code ? code.lines().visibleOffset(offset, direction) : offset;
    }

    public void uncoverSelection() {
        uncover(editor.getSelectionStart());
        uncover(editor.getSelectionEnd());
    }

    public void uncover(int offset) {
        buffer.folds().uncover(buffer.lineOf(offset));
        if (visibleOffset(offset, 1) != offset) {
            measurer.layouts().uncover(row().key());
        }
    }

    /** Shows the row as selected or not. {@code continued} says whether the row above is selected too. */
    public void setPicked(boolean newPicked, boolean continued) {
        picked = newPicked;
        continuesPick = continued;
        Color paper = (picked ? ThemeColor.SELECTION : ThemeColor.PAPER).color();
        if (editor instanceof CodeRowEditor && !paper.equals(editor.getBackground())) {
            editor.setBackground(paper);
        }
        if (editor instanceof CodeRowEditor code && code.getHighlightCurrentLine() != (current && !picked)) {
            code.setHighlightCurrentLine(current && !picked);
        }
    }

    public boolean isPicked() {
        return picked;
    }

    boolean continuesPick() {
        return continuesPick;
    }

    /** Returns the visual line that is highlighted as the caret's line, or -1. */
    int highlightedStrip() {
        return editor instanceof CodeRowEditor code
                        && code.getHighlightCurrentLine()
                        && code.getSelectionStart() == code.getSelectionEnd()
                ? code.lines().stripOf(code.getCaretPosition())
                : -1;
    }

    public boolean offersFoldAt(int line) {
        return current
                && !row().isFixed()
                && buffer.lineCount() >= FEWEST_LINES_TO_FOLD
                && buffer.folds().foldableRanges().containsKey(line);
    }

    /** Returns line indexes within the row, from 0. */
    Set<Integer> bookmarkedLines() {
        List<LineBookmark> bookmarks = host.attributes().of(row().fragment()).bookmarks();
        if (bookmarks.isEmpty() || row().isFixed()) {
            return Set.of();
        }
        String whole = text.text();
        int first = FragmentViewModel.lineEnds(whole.substring(0, text.offsetOf(buffer, 0)));
        return LineBookmark.linesIn(whole, bookmarks).stream()
                .map(line -> line - first)
                .collect(Collectors.toSet());
    }

    private CodeLayoutCache.RowLayout laid() {
        return measurer.layOut(row(), placed.entry(), Optional.of(buffer), textWidth);
    }

    public void place(PositionedRow newer, int width, int scrollX, List<Pattern> patterns) {
        placed = newer;
        FragmentViewModel fragment = text.fragment();
        editor.setEditable(fragment.isEditable() && !row().isFixed());
        int inset = measurer.insetOf(newer.row(), newer.entry());
        textWidth = measurer.textWidth(width - inset);
        int slide = 0;
        boolean isCut = host.state().isCut(fragment);
        boolean isAbsent = !fragment.present() && !newer.entry().isFrozen();
        if (editor instanceof CodeRowEditor code) {
            code.setGreyed(isCut || (isAbsent && row().diff() == null));
            code.setTextMode(
                    host.state().is(EditorSettings.Mode.OVERWRITE) ? RTextArea.OVERWRITE_MODE : RTextArea.INSERT_MODE);
            indentWithinEntry(code);
            slide = scrollX;
        } else if (editor instanceof ProseEditor prose) {
            prose.setGreyed(isCut || (isAbsent && fragment.isLabelled()));
            showsMarkup = measurer.prose().isEdited(row());
            prose.setFindings(host.diagnostics()
                    .of(fragment)
                    .filter(checked -> checked.text().startsWith(buffer.shown()))
                    .map(DiagnosticsCache.CheckedText::findings)
                    .orElse(List.of()));
        }
        if (squiggles != null) {
            squiggles.show(host.diagnostics().of(fragment), text, buffer);
        }

        setBounds(inset, newer.y(), width - inset, newer.height());
        window.setBounds(measurer.textLeft(), newer.textTop(), textWidth, newer.textHeight());
        editor.setBounds(-slide, 0, textWidth + slide, newer.textHeight());
        placeProblemBar(textWidth);
        placeExtra();
        if (visibleOffset(editor.getCaretPosition(), -1) != editor.getCaretPosition()) {
            editor.setCaretPosition(visibleOffset(editor.getCaretPosition(), -1));
        }
        if (!marked || !patterns.equals(highlights)) {
            highlights = patterns;
            marked = true;
            matches.mark(patterns);
        }
    }

    /** Returns the width of the longest line, or 0 for prose, which wraps. */
    public int contentWidth() {
        return editor instanceof CodeRowEditor code
                ? Math.round((laid().shift() + code.lines().widest()) * code.cell()) + px(8)
                : 0;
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
        return editor.getDocument().getDefaultRootElement().getElementIndex(editor.getCaretPosition());
    }

    public int caretColumn() {
        Element lines = editor.getDocument().getDefaultRootElement();
        return editor.getCaretPosition() - lines.getElement(caretLine()).getStartOffset();
    }

    /** The nearest offset to a line of the row and a column, which may be {@link CaretDestination#AFTER_INDENT}. */
    public int offsetOf(int line, int column) {
        Element lines = editor.getDocument().getDefaultRootElement();
        Element element = lines.getElement(Math.max(0, Math.min(line, lines.getElementCount() - 1)));
        String content = buffer.shown().substring(element.getStartOffset(), element.getEndOffset() - 1);
        int wanted = column == CaretDestination.AFTER_INDENT
                ? Indentation.of(content).length()
                : column;
        return element.getStartOffset() + Math.min(wanted, content.length());
    }

    public void setCurrent(boolean newCurrent) {
        current = newCurrent;
        setPicked(picked, continuesPick);
        if (!current) {
            editor.setCaretPosition(editor.getCaretPosition());
        }
        repaint();
    }

    public void restyle() {
        if (editor instanceof ThemedCodeEditor code) {
            code.restyle();
        }
        if (squiggles != null) {
            squiggles.clear();
        }
        indent = -1;
        marked = false;
    }

    public void dispose() {
        buffer.document().removeDocumentListener(edits);
        if (editor instanceof ThemedCodeEditor code) {
            code.detach();
        } else if (editor instanceof ProseEditor prose) {
            prose.detach();
        }
        host.texts().release(text);
    }

    @Override
    protected void paintComponent(Graphics g) {
        painter.paint(g, this);
    }

    @Override
    protected void paintChildren(Graphics g) {
        super.paintChildren(g);
        painter.paintOver(g, this);
    }

    /** Otherwise the editor would repaint itself alone, and wipe out what is painted over it. */
    @Override
    protected boolean isPaintingOrigin() {
        return row().fragment().isSeparator();
    }

    /** Indents a member by the margin that its buffer hides, so that a class looks as it does in the file. */
    private void indentWithinEntry(CodeRowEditor code) {
        int columns = laid().shift();
        if (columns != indent) {
            indent = columns;
            editor.setBorder(new EmptyBorder(0, Math.round(columns * code.cell()), 0, 0));
        }
    }

    private void placeProblemBar(int width) {
        Optional<DraftSaveProblem> wanted = text.problem().filter(any -> placed.problemHeight() > 0);
        if (problemBar != null && wanted.filter(problemBar::says).isEmpty()) {
            remove(problemBar);
            problemBar = null;
        }
        if (problemBar == null && wanted.isPresent()) {
            problemBar = new DraftProblemBar(wanted.get(), text, host);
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
                .orElseGet(() -> host.viewers().heightOf(row(), buffer::text));
        Supplier<Object> shows = () -> picture.isPresent() ? picture.get() : buffer.text();
        if (extra != null && (height == 0 || !extraShows.equals(shows.get()))) {
            remove(extra);
            extra = null;
        }
        if (extra == null && height > 0) {
            extraShows = shows.get();
            extra = picture.isPresent()
                    ? host.diagrams().viewOf(row(), picture.get())
                    : host.viewers()
                            .make(row(), buffer.text(), this::replaceText)
                            .orElse(null);
            Optional.ofNullable(extra).ifPresent(this::add);
        }
        if (extra != null) {
            int top = placed.textTop() + placed.textHeight() + placed.problemHeight();
            extra.setBounds(measurer.textLeft(), top, textWidth, height);
        }
    }

    private void replaceText(String newer) {
        if (editor.isEditable()) {
            String margin = "^" + buffer.margin().indent();
            Stream<String> lines = newer.lines().map(line -> line.replaceFirst(margin, ""));
            buffer.replace(0, buffer.shown().length(), lines.collect(Collectors.joining("\n")));
        }
    }

    private void edited() {
        marked = highlights.isEmpty();
    }
}
