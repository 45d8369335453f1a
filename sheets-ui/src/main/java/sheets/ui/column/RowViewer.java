package sheets.ui.column;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.border.EmptyBorder;
import javax.swing.event.DocumentListener;
import javax.swing.text.BadLocationException;
import javax.swing.text.Element;
import javax.swing.text.PlainDocument;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.Typefaces;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Row;
import sheets.ui.sheet.Spot;
import sheets.ui.text.Buffer;
import sheets.ui.text.Loaded;
import sheets.ui.text.Margin;
import sheets.ui.text.Obstacle;
import sheets.ui.text.OpenText;

/** One row on screen: an editor, in a window that slides sideways, inside what {@link RowPainter} draws. */
final class RowViewer extends JPanel {
    private static final long serialVersionUID = 1L;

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
        /** An editor asks for this after any change. The column scrolls only for the user's own. */
        @Override
        public void scrollRectToVisible(Rectangle ignored) {}
    };
    private transient Placed placed;
    private transient List<Pattern> highlights = List.of();
    private @Nullable ObstacleBar obstacle;
    private boolean marked = true;
    private int indent = -1;

    RowViewer(Placed placed, SheetHost host, Ruler ruler, RowPainter painter) {
        super(null);
        this.placed = placed;
        this.host = host;
        this.ruler = ruler;
        this.painter = painter;
        Row row = placed.row();
        text = host.texts().acquire(row.fragment());
        String fixed = row.fixedText();
        buffer = fixed == null
                ? Ruler.bufferOf(text, row).orElseThrow()
                : Buffer.showing(row.fragment(), fixed, host.backend().experts());
        editor = !row.fragment().isLabelled()
                ? noteEditor(buffer, host.fonts())
                : new CodeEditor(buffer, host.fonts(), placed.shown().indentStep());
        if (editor instanceof CodeEditor code) {
            code.setDiff(row.diff());
        }
        editor.getAccessibleContext().setAccessibleName(row.fragment().caption().qualifiedName());
        squiggles = editor instanceof CodeEditor code && fixed == null
                ? new Squiggles(code, host.fonts().label())
                : null;
        matches = new Matches(editor);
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

    /** Whether this viewer can go on showing a row that has the same key. */
    boolean fits(Row row) {
        return Objects.equals(row.fixedText(), row().fixedText())
                && Objects.equals(row.diff(), row().diff())
                && (row.isFixed() || Ruler.bufferOf(text, row).equals(Optional.of(buffer)));
    }

    void place(Placed newer, int width, int scrollX, List<Pattern> patterns) {
        placed = newer;
        Loaded fragment = text.fragment();
        editor.setEditable(fragment.isEditable() && !row().isFixed());
        int slide = 0;
        if (editor instanceof CodeEditor code) {
            code.setGreyed(!fragment.present() && !newer.block().isFrozen() && row().diff() == null);
            indentWithinEntry();
            slide = scrollX;
        }
        if (squiggles != null) {
            squiggles.show(host.findings().of(fragment), text, buffer);
        }
        int inset = ruler.insetOf(newer.row());
        int textWidth = ruler.textWidth(width - inset);
        setBounds(inset, newer.y(), width - inset, newer.height());
        window.setBounds(ruler.textLeft(), newer.textTop(), textWidth, newer.textHeight());
        editor.setBounds(-slide, 0, textWidth + slide, newer.textHeight());
        placeObstacle(textWidth);
        if (!marked || !patterns.equals(highlights)) {
            highlights = patterns;
            marked = true;
            matches.mark(patterns);
        }
    }

    /** How wide the longest line is. Notes wrap instead. */
    int contentWidth() {
        return editor instanceof CodeEditor ? editor.getPreferredSize().width + px(20) : 0;
    }

    /** Across the text, and down from this row's top. */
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

    /** From 0, within the row. */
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
        String content = editor.getText().substring(element.getStartOffset(), element.getEndOffset() - 1);
        return element.getStartOffset()
                + (column == Spot.AFTER_INDENT
                        ? Margin.indentOf(content).length()
                        : Math.min(column, content.length()));
    }

    void setCurrent(boolean current) {
        if (editor instanceof CodeEditor code) {
            code.setHighlightCurrentLine(current);
            code.setBracketMatchingEnabled(current);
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
        } else {
            editor.setDocument(new PlainDocument());
        }
        host.texts().release(text);
    }

    @Override
    protected void paintComponent(Graphics g) {
        boolean lit = editor instanceof CodeEditor code
                && code.getHighlightCurrentLine()
                && code.getSelectionStart() == code.getSelectionEnd();
        painter.paint(g, placed, text, buffer, getWidth(), lit ? caretLine() : -1);
    }

    /** A member inside its class is shifted by the margin that its buffer hides, so that the whole reads like the file. */
    private void indentWithinEntry() {
        int tabWidth = host.fonts().tabWidth();
        int outer = new Margin(Margin.indentOf(placed.shown().fragment().text())).columns(tabWidth);
        int columns = row().isFixed() ? 0 : Math.max(0, buffer.margin().columns(tabWidth) - outer);
        if (columns != indent) {
            indent = columns;
            int width = columns * editor.getFontMetrics(editor.getFont()).charWidth(' ');
            editor.setBorder(new EmptyBorder(0, width, 0, 0));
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

    private void edited() {
        marked = highlights.isEmpty();
        // One character, such as a quote, can change the colour of every line below it.
        repaint();
    }

    private static JTextArea noteEditor(Buffer buffer, Typefaces fonts) {
        var note = new JTextArea(buffer.document());
        note.setFont(fonts.prose());
        note.setOpaque(false);
        note.setLineWrap(true);
        note.setWrapStyleWord(true);
        note.setBorder(Widgets.padding(0, 0, 0, 0));
        return note;
    }
}
