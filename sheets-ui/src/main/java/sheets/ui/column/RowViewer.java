package sheets.ui.column;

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
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.border.EmptyBorder;
import javax.swing.event.DocumentListener;
import javax.swing.text.BadLocationException;
import javax.swing.text.Element;
import org.fife.ui.rtextarea.RTextArea;
import org.jspecify.annotations.Nullable;
import sheets.core.text.Indents;
import sheets.ui.look.Ink;
import sheets.ui.look.Typefaces;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Row;
import sheets.ui.sheet.Spot;
import sheets.ui.text.Buffer;
import sheets.ui.text.Loaded;
import sheets.ui.text.Obstacle;
import sheets.ui.text.OpenText;

/** One row on screen: an editor that scrolls sideways, surrounded by what {@link RowPainter} draws. */
final class RowViewer extends JPanel {
    private static final long serialVersionUID = 1L;

    private static final int FEWEST_LINES_TO_FOLD = 12;

    private final transient Typefaces fonts;
    private final transient SheetHost host;
    private final transient Ruler ruler;
    private final transient RowPainter painter;
    private final transient OpenText text;
    private final transient Buffer buffer;
    private final transient Matches matches;
    private final transient DocumentListener edits = Widgets.onEdit(this::edited);
    private final transient @Nullable Squiggles squiggles;
    private final JTextArea editor;
    private final JPanel window = new JPanel(null) {
        /** Ignored. An editor calls this after any change, but the column scrolls only for the user's own edits. */
        @Override
        public void scrollRectToVisible(Rectangle ignored) {}
    };
    private transient Placed placed;
    private transient List<Pattern> highlights = List.of();
    private @Nullable ObstacleBar obstacle;
    private boolean marked = true;
    private int indent = -1;
    private int textWidth;
    private boolean showsMarkup;
    private @Nullable JComponent extra;
    private transient Object extraShows = "";
    private boolean current;
    private boolean picked;
    private boolean continuesPick;

    RowViewer(Placed placed, SheetHost host, Ruler ruler, RowPainter painter) {
        super(null);
        this.placed = placed;
        this.host = host;
        this.ruler = ruler;
        this.painter = painter;
        fonts = host.fonts();
        Row row = placed.row();
        text = host.texts().acquire(row.fragment());
        buffer = row.isFixed()
                ? Buffer.showing(row.fragment(), row.text(), host.backend().experts())
                : row.bufferIn(text).orElseThrow();
        editor = ruler.prose().isProse(row)
                ? new ProseEditor(buffer, host, () -> ruler.prose().of(row(), buffer.shown(), showsMarkup, textWidth))
                : new RowEditor(buffer, host, row.diff(), () -> laid().lines());
        editor.getAccessibleContext().setAccessibleName(row.fragment().caption().qualifiedName());
        squiggles = editor instanceof RowEditor code && !row.isFixed() ? new Squiggles(code, fonts.label()) : null;
        matches = new Matches(editor, buffer);
        buffer.document().addDocumentListener(edits);
        setOpaque(false);
        window.setOpaque(false);
        window.add(editor);
        add(window);
    }

    Placed placed() {
        return placed;
    }

    Row row() {
        return placed.row();
    }

    OpenText text() {
        return text;
    }

    Buffer buffer() {
        return buffer;
    }

    JTextArea editor() {
        return editor;
    }

    /** Whether this component can be reused for a row that has the same key. */
    boolean fits(Row row) {
        return fonts.equals(host.fonts())
                && row.isFixed() == row().isFixed()
                && ruler.prose().isProse(row) == editor instanceof ProseEditor
                && Objects.equals(row.diff(), row().diff())
                && (row.isFixed()
                        ? row.text().equals(row().text())
                        : row.bufferIn(text).equals(Optional.of(buffer)));
    }

    /** Returns the offset itself if it is visible, or else the next visible offset in a direction. */
    int shown(int offset, int direction) {
        return editor instanceof RowEditor code ? code.lines().shown(offset, direction) : offset;
    }

    void uncoverSelection() {
        uncover(editor.getSelectionStart());
        uncover(editor.getSelectionEnd());
    }

    void uncover(int offset) {
        buffer.folds().uncover(buffer.lineOf(offset));
        if (shown(offset, 1) != offset) {
            ruler.layouts().uncover(row().key());
        }
    }

    /** @param continued whether the row above is selected too */
    void setPicked(boolean newPicked, boolean continued) {
        picked = newPicked;
        continuesPick = continued;
        Color paper = (picked ? Ink.SELECTION : Ink.PAPER).color();
        if (editor instanceof RowEditor && !paper.equals(editor.getBackground())) {
            editor.setBackground(paper);
        }
        if (editor instanceof RowEditor code && code.getHighlightCurrentLine() != (current && !picked)) {
            code.setHighlightCurrentLine(current && !picked);
        }
    }

    boolean isPicked() {
        return picked;
    }

    boolean continuesPick() {
        return continuesPick;
    }

    /** Returns the visual line that is highlighted as the caret's line, or -1. */
    int litStrip() {
        return editor instanceof RowEditor code
                        && code.getHighlightCurrentLine()
                        && code.getSelectionStart() == code.getSelectionEnd()
                ? code.lines().stripOf(code.getCaretPosition())
                : -1;
    }

    boolean offersFoldAt(int line) {
        return current
                && !row().isFixed()
                && buffer.lineCount() >= FEWEST_LINES_TO_FOLD
                && buffer.folds().stretches().containsKey(line);
    }

    /** Returns line indexes within the row, from 0. */
    Set<Integer> bookmarkedLines() {
        List<Bookmark> bookmarks = host.flags().of(row().fragment()).bookmarks();
        if (bookmarks.isEmpty() || row().isFixed()) {
            return Set.of();
        }
        String whole = text.text();
        int first = Loaded.lineEnds(whole.substring(0, text.offsetOf(buffer, 0)));
        return Bookmark.linesIn(whole, bookmarks).stream()
                .map(line -> line - first)
                .collect(Collectors.toSet());
    }

    private Layouts.Laid laid() {
        return ruler.layOut(row(), placed.block(), Optional.of(buffer), textWidth);
    }

    void place(Placed newer, int width, int scrollX, List<Pattern> patterns) {
        placed = newer;
        Loaded fragment = text.fragment();
        editor.setEditable(fragment.isEditable() && !row().isFixed());
        int inset = ruler.insetOf(newer.row(), newer.block());
        textWidth = ruler.textWidth(width - inset);
        int slide = 0;
        boolean isCut = host.state().isCut(fragment);
        if (editor instanceof RowEditor code) {
            code.setGreyed(isCut || (!fragment.present() && !newer.block().isFrozen() && row().diff() == null));
            code.setTextMode(
                    host.state().is(EditorState.Mode.OVERWRITE) ? RTextArea.OVERWRITE_MODE : RTextArea.INSERT_MODE);
            indentWithinEntry(code);
            slide = scrollX;
        } else if (editor instanceof ProseEditor prose) {
            prose.setGreyed(isCut
                    || (!fragment.present()
                            && fragment.isLabelled()
                            && !newer.block().isFrozen()));
            showsMarkup = ruler.prose().isEdited(row());
            prose.setFindings(host.findings()
                    .of(fragment)
                    .filter(checked -> checked.text().startsWith(buffer.shown()))
                    .map(Findings.Checked::findings)
                    .orElse(List.of()));
        }
        if (squiggles != null) {
            squiggles.show(host.findings().of(fragment), text, buffer);
        }

        setBounds(inset, newer.y(), width - inset, newer.height());
        window.setBounds(ruler.textLeft(), newer.textTop(), textWidth, newer.textHeight());
        editor.setBounds(-slide, 0, textWidth + slide, newer.textHeight());
        placeObstacle(textWidth);
        placeExtra();
        if (shown(editor.getCaretPosition(), -1) != editor.getCaretPosition()) {
            editor.setCaretPosition(shown(editor.getCaretPosition(), -1));
        }
        if (!marked || !patterns.equals(highlights)) {
            highlights = patterns;
            marked = true;
            matches.mark(patterns);
        }
    }

    /** Returns the width of the longest line, or 0 for prose, which wraps. */
    int contentWidth() {
        return editor instanceof RowEditor code
                ? Math.round((laid().shift() + code.lines().widest()) * code.cell()) + px(8)
                : 0;
    }

    /** Returns an offset's bounds. Here x is relative to the text, and y to the top of this row. */
    Rectangle boundsOf(int offset) {
        try {
            Rectangle2D shape = editor.modelToView2D(offset);
            Rectangle bounds = shape == null ? new Rectangle() : shape.getBounds();
            bounds.translate(0, placed.textTop());
            return bounds;
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns the caret's line within the row, from 0. */
    int caretLine() {
        return editor.getDocument().getDefaultRootElement().getElementIndex(editor.getCaretPosition());
    }

    int caretColumn() {
        return editor.getCaretPosition()
                - editor.getDocument()
                        .getDefaultRootElement()
                        .getElement(caretLine())
                        .getStartOffset();
    }

    /** The nearest offset to a line of the row and a column, which may be {@link Spot#AFTER_INDENT}. */
    int offsetOf(int line, int column) {
        Element lines = editor.getDocument().getDefaultRootElement();
        Element element = lines.getElement(Math.max(0, Math.min(line, lines.getElementCount() - 1)));
        String content = buffer.shown().substring(element.getStartOffset(), element.getEndOffset() - 1);
        return element.getStartOffset()
                + (column == Spot.AFTER_INDENT ? Indents.of(content).length() : Math.min(column, content.length()));
    }

    void setCurrent(boolean newCurrent) {
        current = newCurrent;
        setPicked(picked, continuesPick);
        if (!current) {
            editor.setCaretPosition(editor.getCaretPosition());
        }
        repaint();
    }

    void restyle() {
        if (editor instanceof CodeEditor code) {
            code.restyle();
        }
        if (squiggles != null) {
            squiggles.clear();
        }
        indent = -1;
        marked = false;
    }

    void dispose() {
        buffer.document().removeDocumentListener(edits);
        if (editor instanceof CodeEditor code) {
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
    private void indentWithinEntry(RowEditor code) {
        int columns = laid().shift();
        if (columns != indent) {
            indent = columns;
            editor.setBorder(new EmptyBorder(0, Math.round(columns * code.cell()), 0, 0));
        }
    }

    private void placeObstacle(int width) {
        Optional<Obstacle> wanted = text.obstacle().filter(any -> placed.obstacleHeight() > 0);
        if (obstacle != null && wanted.filter(obstacle::says).isEmpty()) {
            remove(obstacle);
            obstacle = null;
        }
        if (obstacle == null && wanted.isPresent()) {
            obstacle = new ObstacleBar(wanted.get(), text, host);
            add(obstacle);
        }
        if (obstacle != null) {
            obstacle.setBounds(
                    ruler.textLeft(), placed.textTop() + placed.textHeight(), width, placed.obstacleHeight());
        }
    }

    /** Places the component below the text: a diagram, or a viewer that an expert provides. */
    private void placeExtra() {
        Optional<Pictures.Picture> picture = host.pictures().of(row(), placed.block());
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
                    ? host.pictures().viewOf(row(), picture.get())
                    : host.viewers()
                            .make(row(), buffer.text(), newer -> {
                                if (editor.isEditable()) {
                                    buffer.replace(
                                            0,
                                            buffer.shown().length(),
                                            newer.lines()
                                                    .map(line -> line.replaceFirst(
                                                            "^"
                                                                    + buffer.margin()
                                                                            .indent(),
                                                            ""))
                                                    .collect(Collectors.joining("\n")));
                                }
                            })
                            .orElse(null);
            Optional.ofNullable(extra).ifPresent(this::add);
        }
        if (extra != null) {
            extra.setBounds(
                    ruler.textLeft(),
                    placed.textTop() + placed.textHeight() + placed.obstacleHeight(),
                    textWidth,
                    height);
        }
    }

    private void edited() {
        marked = highlights.isEmpty();
    }
}
