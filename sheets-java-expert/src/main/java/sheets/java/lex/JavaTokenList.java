package sheets.java.lex;

/**
 * The code tokens of a text, with its comments in a separate list.
 *
 * <p>Offsets refer to {@link #text}, in which Unicode escapes are translated. Convert an offset with
 * {@link #originalOffset} before it leaves this module.
 */
public final class JavaTokenList extends TokenSpanList {
    private final UnicodeEscapeTranslator escapes;
    private final String text;
    private final TokenSpanList comments;
    private boolean unusualWords;

    JavaTokenList(String original) {
        super(original.length() / 10);
        escapes = new UnicodeEscapeTranslator(original);
        text = escapes.translated();
        comments = new TokenSpanList(original.length() / 400);
    }

    void accept(int type, int start, int end) {
        switch (type) {
            case JavaLexer.SPACE -> {}
            case JavaLexer.LINE_COMMENT, JavaLexer.BLOCK_COMMENT, JavaLexer.UNCLOSED_COMMENT ->
                comments.add(type, start, end);
            default -> add(type, start, end);
        }
    }

    void markIgnorableCharacters() {
        unusualWords = true;
    }

    /** Whether some identifier may hold characters that the compiler ignores, so that {@link #word} is needed. */
    public boolean hasIgnorableCharacters() {
        return unusualWords;
    }

    public String text() {
        return text;
    }

    public TokenSpanList comments() {
        return comments;
    }

    public int originalOffset(int offset) {
        return escapes.originalOffset(offset);
    }

    public int originalStart(int token) {
        return originalOffset(start(token));
    }

    public int originalEnd(int token) {
        return originalOffset(end(token));
    }

    /** The parenthesis that closes another, or the end of the tokens. */
    public int closingParenthesis(int open) {
        int token = open + 1;
        for (int depth = 0; token < count() && (depth > 0 || !is(token, ")")); token++) {
            depth += is(token, "(") ? 1 : is(token, ")") ? -1 : 0;
        }
        return token;
    }

    public boolean startsNamedClass(int token) {
        int type = type(token);
        return type(token + 1) == JavaLexer.IDENTIFIER
                && (type == JavaLexer.CLASS
                        || type == JavaLexer.INTERFACE
                        || type == JavaLexer.ENUM
                        || is(token, "record"));
    }

    /** A token as the compiler reads it, or {@code ""} if there is none at this index. */
    public String word(int token) {
        if (type(token) == NOTHING) {
            return "";
        }
        String written = text.substring(start(token), end(token));
        if (!unusualWords) {
            return written;
        }
        var word = new StringBuilder();
        written.codePoints().filter(c -> !Character.isIdentifierIgnorable(c)).forEach(word::appendCodePoint);
        return word.toString();
    }

    /** Whether there is a token at this index, with this spelling. */
    public boolean is(int token, String spelling) {
        return type(token) != NOTHING
                && end(token) - start(token) == spelling.length()
                && text.startsWith(spelling, start(token));
    }

    public boolean isIdentifier(int token) {
        return type(token) == JavaLexer.IDENTIFIER;
    }

    public boolean isModifier(int token) {
        return type(token) >= JavaLexer.PUBLIC && type(token) <= JavaLexer.DEFAULT;
    }

    public boolean isReservedWord(int token) {
        return type(token) >= JavaLexer.PUBLIC && type(token) <= JavaLexer.KEYWORD;
    }

    public boolean isOpeningBracket(int token) {
        int type = type(token);
        return type == JavaLexer.LPAREN || type == JavaLexer.LBRACE || type == JavaLexer.LBRACKET;
    }

    /** Whether a comment is Javadoc, classic or Markdown. A separator line of stars or slashes is not. */
    public boolean isDoc(int comment) {
        int start = comments.start(comment);
        if (text.startsWith("/**", start)) {
            return !text.startsWith("/**/", start) && !text.startsWith("/***", start);
        }
        return text.startsWith("///", start) && !text.startsWith("////", start);
    }

    /** Whether no other token comes before this one on its line. */
    public boolean startsLine(int token) {
        return token == 0 || lineBreaks(end(token - 1), start(token)) > 0;
    }

    public int lineBreaks(int from, int to) {
        int breaks = 0;
        for (int at = from; at < to; at++) {
            char c = text.charAt(at);
            if (c == '\r' || (c == '\n' && (at == from || text.charAt(at - 1) != '\r'))) {
                breaks++;
            }
        }
        return breaks;
    }

    /** The start of the line that contains an offset. */
    public int lineStart(int offset) {
        int start = offset;
        while (start > 0 && text.charAt(start - 1) != '\n' && text.charAt(start - 1) != '\r') {
            start--;
        }
        return start;
    }

    /** The first token that starts at an offset of the original text, or after it. */
    public int tokenFrom(int originalOffset) {
        int low = 0;
        for (int high = count(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (originalStart(middle) < originalOffset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
