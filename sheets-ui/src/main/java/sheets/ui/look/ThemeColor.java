package sheets.ui.look;

import java.awt.Color;
import javax.swing.UIManager;

/** The colours of the current theme, named by their use. */
public enum ThemeColor {
    PAPER("paper"),
    PANEL("panel"),
    RULE("rule"),
    BAR("bar"),
    TEXT("text"),
    MUTED("muted"),
    FAINT("faint"),
    ACCENT("accent"),
    SELECTION("selection"),
    CARET_LINE("caretLine"),
    MATCH("match"),
    BADGE("badge"),
    DRAFT("draft"),
    DRAFT_BADGE("draftBadge"),
    DRAFT_TEXT("draftText"),
    ERROR("error"),
    ERROR_BADGE("errorBadge"),
    KEYWORD("keyword"),
    STRING("string"),
    NUMBER("number"),
    COMMENT("comment"),
    DOC_COMMENT("docComment"),
    ANNOTATION("annotation"),
    FIELD("field"),
    CONSTANT("constant"),
    PARAMETER("parameter"),
    METHOD("method"),
    UNUSED("unused"),
    USAGE("usage"),
    WRITE_USAGE("writeUsage"),
    ROUTINE("routine"),
    DATA("data"),
    CONTAINER("container"),
    CONTRACT("contract"),
    SHEET("sheet"),
    SHEET_BADGE("sheetBadge"),
    FROZEN_BADGE("frozenBadge"),
    ADDED("added");

    private final String key;

    ThemeColor(String name) {
        this.key = "Sheets." + name;
    }

    /** Returns a plain {@code Color}, and not a {@code UIResource}, which Swing might replace with a default. */
    public Color color() {
        return new Color(UIManager.getColor(key).getRGB(), true);
    }

    /** For use in a FlatLaf style. */
    public String reference() {
        return "$" + key;
    }
}
