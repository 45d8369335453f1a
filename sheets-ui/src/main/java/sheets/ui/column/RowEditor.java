package sheets.ui.column;

import static sheets.core.text.English.count;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.KeyStroke;
import javax.swing.ToolTipManager;
import javax.swing.text.Caret;
import javax.swing.text.Element;
import javax.swing.text.Highlighter;
import javax.swing.text.View;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextAreaUI;
import org.fife.ui.rtextarea.ConfigurableCaret;
import org.fife.ui.rtextarea.RTextAreaUI;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.StyledToken;
import sheets.ui.look.Badge;
import sheets.ui.look.Ink;
import sheets.ui.sheet.Diff;
import sheets.ui.text.Buffer;
import sheets.ui.text.Colouring;

/**
 * The editor of one row of code. Its key bindings come from the profile, and its line layout from the {@link Ruler}.
 */
final class RowEditor extends CodeEditor {
    private static final long serialVersionUID = 1L;

    private static final Map<StyledToken.Style, Ink> INKS = Map.of(
            StyledToken.Style.KEYWORD, Ink.KEYWORD,
            StyledToken.Style.HEADING, Ink.KEYWORD,
            StyledToken.Style.STRING, Ink.STRING,
            StyledToken.Style.NUMBER, Ink.NUMBER,
            StyledToken.Style.COMMENT, Ink.COMMENT,
            StyledToken.Style.DOC_COMMENT, Ink.DOC_COMMENT,
            StyledToken.Style.ANNOTATION, Ink.ANNOTATION,
            StyledToken.Style.ERROR, Ink.ERROR);

    private final transient Buffer buffer;
    private final transient SheetHost host;
    private final transient @Nullable Diff diff;
    /** Null while the superclass is being constructed, and once it is detached. */
    private transient @Nullable Supplier<LineLayout> layout;

    private transient Consumer<Graphics> overlay = g -> {};
    private transient IntFunction<@Nullable String> tipAt = offset -> null;
    private boolean greyed;
    private float cell;

    RowEditor(Buffer buffer, SheetHost host, @Nullable Diff diff, Supplier<LineLayout> layout) {
        super(buffer, host.fonts());
        this.buffer = buffer;
        this.host = host;
        this.diff = diff;
        this.layout = layout;
    }

    LineLayout lines() {
        return layout == null ? LineLayout.EMPTY : layout.get();
    }

    Colouring colouring() {
        return buffer.colouring();
    }

    int tabWidth() {
        return host.fonts().tabWidth();
    }

    boolean selectsRectangles() {
        return host.state().is(EditorState.Mode.RECTANGLE);
    }

    float cell() {
        if (cell == 0) {
            cell = widthOf("m");
        }
        return cell;
    }

    float widthOf(String text) {
        return (float) getFont()
                .getStringBounds(text, getFontMetrics(getFont()).getFontRenderContext())
                .getWidth();
    }

    Color colourOf(StyledToken.@Nullable Style style) {
        return (greyed ? Ink.FAINT : style == null ? Ink.TEXT : INKS.getOrDefault(style, Ink.TEXT)).color();
    }

    @Nullable
    Ink tintOf(int line) {
        return diff == null ? null : Gutter.tintOf(diff.lines().get(line).sign());
    }

    Badge foldBadge(int hiddenLines) {
        return Badge.of("… " + count(hiddenLines, "line"), Ink.BADGE, Ink.MUTED, host.fonts());
    }

    /** Returns the offsets of the bracket beside the caret and of its matching bracket, or an empty list. */
    List<Integer> matchedBrackets() {
        int dot = getCaretPosition();
        return IntStream.of(dot - 1, dot)
                .filter(at ->
                        getHighlightCurrentLine() && at >= 0 && colouring().partnerOf(at) >= 0)
                .mapToObj(at -> List.of(at, colouring().partnerOf(at)))
                .findFirst()
                .orElse(List.of());
    }

    void setGreyed(boolean newGreyed) {
        greyed = newGreyed;
    }

    void decorate(Consumer<Graphics> newOverlay, IntFunction<@Nullable String> newTipAt) {
        overlay = newOverlay;
        tipAt = newTipAt;
        ToolTipManager.sharedInstance().registerComponent(this);
    }

    @Override
    void detach() {
        layout = null;
        super.detach();
    }

    @Override
    public @Nullable String getToolTipText(MouseEvent event) {
        return tipAt.apply(viewToModel2D(event.getPoint()));
    }

    /** Always true. Otherwise RSyntaxTextArea assumes that the view is one of its own. */
    @Override
    public boolean getLineWrap() {
        return true;
    }

    @Override
    protected RTextAreaUI createRTextAreaUI() {
        return new RSyntaxTextAreaUI(this) {
            @Override
            public View create(Element root) {
                return new LinesView(root, RowEditor.this);
            }

            @Override
            protected Caret createCaret() {
                return new UnpaintedSelection();
            }
        };
    }

    @Override
    protected void paintComponent(Graphics g) {
        super.paintComponent(g);
        overlay.accept(g);
    }

    @Override
    protected boolean processKeyBinding(KeyStroke stroke, KeyEvent event, int condition, boolean pressed) {
        return condition == WHEN_FOCUSED && host.actions().type(event);
    }

    /** A caret that does not paint the selection. The view paints it, because it may be a rectangle. */
    private static final class UnpaintedSelection extends ConfigurableCaret {
        private static final long serialVersionUID = 1L;

        @Override
        protected Highlighter.HighlightPainter getSelectionPainter() {
            return (g, start, end, bounds, editor) -> {};
        }
    }
}
