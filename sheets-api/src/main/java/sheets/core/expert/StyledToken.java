package sheets.core.expert;

/** A range of text to highlight. The theme decides how each style looks. */
public record StyledToken(int start, int end, Style style) {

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
