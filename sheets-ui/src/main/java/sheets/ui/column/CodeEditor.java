package sheets.ui.column;

import java.awt.Graphics;
import java.awt.event.MouseEvent;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import javax.swing.ToolTipManager;
import javax.swing.event.UndoableEditEvent;
import javax.swing.text.BadLocationException;
import org.fife.ui.rsyntaxtextarea.RSyntaxDocument;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.Style;
import org.fife.ui.rsyntaxtextarea.SyntaxScheme;
import org.fife.ui.rsyntaxtextarea.TokenTypes;
import org.fife.ui.rtextarea.CaretStyle;
import org.fife.ui.rtextarea.ConfigurableCaret;
import org.fife.ui.rtextarea.RUndoManager;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.Ink;
import sheets.ui.look.Typefaces;
import sheets.ui.sheet.Diff;
import sheets.ui.text.Buffer;

/** The editor of one row of code. */
final class CodeEditor extends RSyntaxTextArea {
    private static final long serialVersionUID = 1L;
    private static final Map<Integer, Ink> INKS = Map.of(
            TokenTypes.RESERVED_WORD, Ink.KEYWORD,
            TokenTypes.RESERVED_WORD_2, Ink.KEYWORD,
            TokenTypes.LITERAL_STRING_DOUBLE_QUOTE, Ink.STRING,
            TokenTypes.LITERAL_NUMBER_DECIMAL_INT, Ink.NUMBER,
            TokenTypes.COMMENT_MULTILINE, Ink.COMMENT,
            TokenTypes.COMMENT_DOCUMENTATION, Ink.DOC_COMMENT,
            TokenTypes.ANNOTATION, Ink.ANNOTATION,
            TokenTypes.ERROR_IDENTIFIER, Ink.ERROR);

    /** 0 while the superclass is being constructed. */
    private final int lineHeight;

    private boolean greyed;
    private @Nullable Diff diff;
    private transient Consumer<Graphics> overlay = g -> {};
    private transient IntFunction<@Nullable String> tipAt = offset -> null;

    CodeEditor(Buffer buffer, Typefaces fonts, String indentStep) {
        super((RSyntaxDocument) buffer.document());
        lineHeight = fonts.lineHeight();
        setFont(fonts.code());
        setTabsEmulated(!indentStep.equals("\t"));
        setTabSize(getTabsEmulated() ? indentStep.length() : fonts.tabWidth());
        // Both would guess wrongly in a row that holds only the head of a class.
        setCloseCurlyBraces(false);
        setInsertPairedCharacters(false);
        setAnimateBracketMatching(false);
        setShowMatchedBracketPopup(false);
        setDragEnabled(false);
        setPopupMenu(null);
        setUseFocusableTips(false);
        // The middle button goes to a definition.
        ((ConfigurableCaret) getCaret()).setPasteOnMiddleMouseClick(false);
        setCaretStyle(INSERT_MODE, CaretStyle.THICK_VERTICAL_LINE_STYLE);
        setHighlightCurrentLine(false);
        setBracketMatchingEnabled(false);
        restyle();
    }

    void setGreyed(boolean newGreyed) {
        if (greyed != newGreyed) {
            greyed = newGreyed;
            restyle();
        }
    }

    /** Says what to paint over the text, and what to tell of an offset that the mouse rests on. */
    void decorate(Consumer<Graphics> newOverlay, IntFunction<@Nullable String> newTipAt) {
        overlay = newOverlay;
        tipAt = newTipAt;
        ToolTipManager.sharedInstance().registerComponent(this);
    }

    @Override
    public @Nullable String getToolTipText(MouseEvent event) {
        return tipAt.apply(viewToModel2D(event.getPoint()));
    }

    @Override
    protected void paintComponent(Graphics g) {
        super.paintComponent(g);
        overlay.accept(g);
    }

    /** Tints the lines that were added and removed. */
    void setDiff(@Nullable Diff newDiff) {
        diff = newDiff;
        tintDiff();
    }

    private void tintDiff() {
        if (diff == null) {
            return;
        }
        removeAllLineHighlights();
        try {
            for (int line = 0; line < diff.lines().size(); line++) {
                Ink tint = Gutter.tintOf(diff.lines().get(line).sign());
                if (tint != null) {
                    addLineHighlight(line, tint.color());
                }
            }
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }

    void restyle() {
        tintDiff();
        var scheme = new SyntaxScheme(false);
        for (int type = 0; type < scheme.getStyleCount(); type++) {
            scheme.setStyle(type, new Style((greyed ? Ink.FAINT : INKS.getOrDefault(type, Ink.TEXT)).color()));
        }
        setSyntaxScheme(scheme);
        setBackground(Ink.PAPER.color());
        setForeground(Ink.TEXT.color());
        setCaretColor(Ink.TEXT.color());
        setSelectionColor(Ink.SELECTION.color());
        setCurrentLineHighlightColor(Ink.CARET_LINE.color());
        setMatchedBracketBGColor(Ink.BADGE.color());
        setMatchedBracketBorderColor(Ink.FAINT.color());
    }

    @Override
    public int getLineHeight() {
        return lineHeight == 0 ? super.getLineHeight() : lineHeight;
    }

    @Override
    public int getMaxAscent() {
        return super.getMaxAscent() + (getLineHeight() - super.getLineHeight()) / 2;
    }

    /** Undo belongs to the buffer, which outlives this editor and is shared with others. */
    @Override
    protected RUndoManager createUndoManager() {
        return new RUndoManager(this) {
            @Override
            public void undoableEditHappened(UndoableEditEvent event) {}

            @Override
            public void beginInternalAtomicEdit() {}

            @Override
            public void endInternalAtomicEdit() {}
        };
    }

    /** Stops listening to the shared document. */
    void detach() {
        setDocument(new RSyntaxDocument(SYNTAX_STYLE_NONE));
    }
}
