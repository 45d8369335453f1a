package sheets.ui.editor.row;

import static sheets.core.text.EnglishPhrases.count;

import java.awt.Color;
import java.awt.Graphics;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.List;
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
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.editor.layout.RowMeasurer;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.look.BadgeIcon;
import sheets.ui.look.ThemeColor;

/** Edits one row of code. Its keys come from the profile, and its line layout from the {@link RowMeasurer}. */
final class CodeRowEditor extends ThemedCodeEditor {
    private static final long serialVersionUID = 1L;

    private final transient EditorBuffer buffer;
    private final transient SheetViewContext host;
    private final transient @Nullable InlineDiff diff;
    /** Null while the superclass is being constructed, and once it is detached. */
    private transient @Nullable Supplier<CodeLineLayout> layout;

    private transient Consumer<Graphics> overlay = g -> {};
    private transient IntFunction<@Nullable String> tipAt = offset -> null;
    private boolean greyed;
    private float cell;

    CodeRowEditor(
            EditorBuffer buffer, SheetViewContext host, @Nullable InlineDiff diff, Supplier<CodeLineLayout> layout) {
        super(buffer, host.fonts());
        this.buffer = buffer;
        this.host = host;
        this.diff = diff;
        this.layout = layout;
    }

    CodeLineLayout lines() {
        return layout == null ? CodeLineLayout.EMPTY : layout.get();
    }

    TokenizedText colouring() {
        return buffer.colouring();
    }

    int tabWidth() {
        return host.fonts().tabWidth();
    }

    boolean selectsRectangles() {
        return host.state().is(EditorSettings.Mode.RECTANGLE);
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
        return (greyed ? ThemeColor.FAINT : style == null ? ThemeColor.TEXT : inkOf(style)).color();
    }

    @Nullable
    ThemeColor tintOf(int line) {
        return diff == null ? null : GutterPainter.tintOf(diff.lines().get(line).sign());
    }

    BadgeIcon foldBadge(int hiddenLines) {
        return BadgeIcon.of("… " + count(hiddenLines, "line"), ThemeColor.BADGE, ThemeColor.MUTED, host.fonts());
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
                return new CodeRowSwingView(root, CodeRowEditor.this);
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
