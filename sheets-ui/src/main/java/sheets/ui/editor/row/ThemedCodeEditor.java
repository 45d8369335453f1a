package sheets.ui.editor.row;

import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.Style;
import org.fife.ui.rsyntaxtextarea.SyntaxScheme;
import org.fife.ui.rtextarea.CaretStyle;
import org.fife.ui.rtextarea.ConfigurableCaret;
import sheets.core.expert.StyledToken;
import sheets.ui.editor.buffer.HighlightedDocument;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.ThemeColor;

/** Shows read-only code, in the theme's colours. */
final class ThemedCodeEditor extends RSyntaxTextArea {
    private static final long serialVersionUID = 1L;

    /** 0 while the superclass is being constructed. */
    private final int lineHeight;

    ThemedCodeEditor(HighlightedDocument document, SheetFonts fonts) {
        super(document);
        lineHeight = fonts.lineHeight();
        setFont(fonts.code());
        setTabSize(fonts.tabWidth());
        setHyperlinksEnabled(false);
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

    private void restyle() {
        var scheme = new SyntaxScheme(false);
        for (int type = 0; type < scheme.getStyleCount(); type++) {
            scheme.setStyle(type, new Style(ThemeColor.TEXT.color()));
        }
        for (StyledToken.Style style : StyledToken.Style.values()) {
            scheme.setStyle(
                    HighlightedDocument.typeOf(style),
                    new Style(CodeStyle.inkOf(style).color()));
        }
        setSyntaxScheme(scheme);
        setBackground(ThemeColor.PAPER.color());
        setForeground(ThemeColor.TEXT.color());
        setCaretColor(ThemeColor.TEXT.color());
        setSelectionColor(ThemeColor.SELECTION.color());
        setCurrentLineHighlightColor(ThemeColor.CARET_LINE.color());
        setMatchedBracketBGColor(ThemeColor.BADGE.color());
        setMatchedBracketBorderColor(ThemeColor.FAINT.color());
    }

    @Override
    public int getLineHeight() {
        return lineHeight == 0 ? super.getLineHeight() : lineHeight;
    }

    @Override
    public int getMaxAscent() {
        return super.getMaxAscent() + (getLineHeight() - super.getLineHeight()) / 2;
    }
}
