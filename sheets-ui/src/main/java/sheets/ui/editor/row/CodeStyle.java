package sheets.ui.editor.row;

import java.awt.Font;
import java.util.Set;
import sheets.core.expert.Assistant;
import sheets.core.expert.StyledToken;
import sheets.ui.look.ThemeColor;

/** How a piece of code is drawn. */
record CodeStyle(ThemeColor ink, int fontStyle, boolean isStruckOut) {
    static final CodeStyle PLAIN = new CodeStyle(ThemeColor.TEXT, Font.PLAIN, false);
    static final CodeStyle FADED = new CodeStyle(ThemeColor.UNUSED, Font.PLAIN, false);

    static ThemeColor inkOf(StyledToken.Style style) {
        return switch (style) {
            case KEYWORD, HEADING -> ThemeColor.KEYWORD;
            case STRING -> ThemeColor.STRING;
            case NUMBER -> ThemeColor.NUMBER;
            case COMMENT -> ThemeColor.COMMENT;
            case DOC_COMMENT -> ThemeColor.DOC_COMMENT;
            case ANNOTATION -> ThemeColor.ANNOTATION;
            case ERROR -> ThemeColor.ERROR;
            case BRACKET -> ThemeColor.TEXT;
        };
    }

    static CodeStyle of(StyledToken.Style style) {
        return new CodeStyle(inkOf(style), Font.PLAIN, false);
    }

    /** Adds what is known of a name. A name in a comment or an annotation keeps that colour. */
    CodeStyle with(Assistant.Name name) {
        Set<Assistant.NameTrait> traits = name.traits();
        boolean isStatic = traits.contains(Assistant.NameTrait.STATIC);
        ThemeColor own = switch (name.kind()) {
            case ENUM_CONSTANT -> ThemeColor.CONSTANT;
            case FIELD ->
                isStatic && traits.contains(Assistant.NameTrait.FINAL) ? ThemeColor.CONSTANT : ThemeColor.FIELD;
            case PARAMETER -> ThemeColor.PARAMETER;
            case METHOD -> traits.contains(Assistant.NameTrait.DECLARATION) ? ThemeColor.METHOD : ink;
            default -> ink;
        };
        boolean isMember = own == ThemeColor.CONSTANT
                || name.kind() == Assistant.NameKind.FIELD
                || name.kind() == Assistant.NameKind.METHOD;
        return new CodeStyle(
                ink != ThemeColor.TEXT ? ink : traits.contains(Assistant.NameTrait.UNUSED) ? ThemeColor.UNUSED : own,
                isMember && (isStatic || own == ThemeColor.CONSTANT) ? Font.ITALIC : Font.PLAIN,
                traits.contains(Assistant.NameTrait.DEPRECATED));
    }
}
