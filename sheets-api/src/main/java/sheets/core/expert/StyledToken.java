package sheets.core.expert;

/** A range of text, and what it is. The theme decides how that looks. */
public record StyledToken(int start, int end, Style style) {

    /** What a token can be, in any language. */
    public enum Style {
        KEYWORD,
        STRING,
        NUMBER,
        COMMENT,
        DOC_COMMENT,
        ANNOTATION,
        /** A bracket, which the editor may match with its partner. */
        BRACKET,
        HEADING,
        ERROR
    }
}
