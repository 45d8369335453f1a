package sheets.java.lex;

import java.util.Arrays;

/** Reads the same tokens as {@code JavaLexer.g4}, several times faster and without loading ANTLR. */
public final class FastJavaScanner {
    private static final int MARKER_LENGTH = 7;

    /** For each ASCII character, the type of the token that it most often begins. */
    private static final byte[] BEGINS = new byte[128];

    private static final boolean[] IN_PLAIN_WORD = new boolean[128];

    static {
        Arrays.fill(BEGINS, (byte) JavaLexer.JUNK);
        begins(JavaLexer.IDENTIFIER, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_$");
        begins(JavaLexer.NUMBER, "0123456789");
        begins(JavaLexer.SPACE, " \t\f\r\n\032");
        begins(JavaLexer.QUOTED, "\"'");
        begins(JavaLexer.OPERATOR, "-+*/%&|^!~?:");
        begins(JavaLexer.LPAREN, "(");
        begins(JavaLexer.RPAREN, ")");
        begins(JavaLexer.LBRACE, "{");
        begins(JavaLexer.RBRACE, "}");
        begins(JavaLexer.LBRACKET, "[");
        begins(JavaLexer.RBRACKET, "]");
        begins(JavaLexer.SEMICOLON, ";");
        begins(JavaLexer.COMMA, ",");
        begins(JavaLexer.DOT, ".");
        begins(JavaLexer.AT, "@");
        begins(JavaLexer.LESS, "<");
        begins(JavaLexer.GREATER, ">");
        begins(JavaLexer.EQUALS, "=");
        for (int c = 0; c < BEGINS.length; c++) {
            IN_PLAIN_WORD[c] = BEGINS[c] == JavaLexer.IDENTIFIER || BEGINS[c] == JavaLexer.NUMBER;
        }
    }

    private final JavaTokenList tokens;
    private final char[] text;

    private FastJavaScanner(JavaTokenList tokens, char[] text) {
        this.tokens = tokens;
        this.text = text;
    }

    public static JavaTokenList scan(String text) {
        var tokens = new JavaTokenList(text);
        return scan(tokens, tokens.text().toCharArray());
    }

    /** Scans a modified copy of the tokens' text, which must have the same offsets. */
    static JavaTokenList scan(JavaTokenList tokens, char[] text) {
        var scanner = new FastJavaScanner(tokens, text);
        for (int at = 0; at < text.length; ) {
            at = scanner.next(at);
        }
        return tokens;
    }

    private static void begins(int type, String characters) {
        for (int i = 0; i < characters.length(); i++) {
            BEGINS[characters.charAt(i)] = (byte) type;
        }
    }

    /** Reads one token and returns the offset after it, as do the methods that it calls. */
    private int next(int start) {
        char c = UnicodeCharClassifier.asAscii(text, start);
        int type = BEGINS[c];
        return switch (type) {
            case JavaLexer.SPACE -> space(start);
            case JavaLexer.IDENTIFIER -> word(start);
            case JavaLexer.NUMBER -> number(start);
            case JavaLexer.QUOTED -> quoted(start, c);
            case JavaLexer.DOT -> dot(start);
            case JavaLexer.JUNK -> junk(start);
            case JavaLexer.OPERATOR, JavaLexer.LESS, JavaLexer.GREATER, JavaLexer.EQUALS -> operator(type, start, c);
            default -> token(type, start, start + 1);
        };
    }

    private int space(int start) {
        char[] chars = text;
        int end = start + 1;
        while (end < chars.length && chars[end] == ' ') {
            end++;
        }
        return end;
    }

    private int word(int start) {
        char[] chars = text;
        int end = start;
        while (end < chars.length && chars[end] < 128 && IN_PLAIN_WORD[chars[end]]) {
            end++;
        }
        while (end < chars.length && continuesWord(UnicodeCharClassifier.asAscii(chars, end))) {
            tokens.markIgnorableCharacters();
            end++;
        }
        return token(JavaKeywordTable.typeOf(chars, start, end), start, end);
    }

    private static boolean continuesWord(char c) {
        return IN_PLAIN_WORD[c] || (BEGINS[c] == JavaLexer.JUNK && Character.isIdentifierIgnorable(c));
    }

    private int number(int start) {
        boolean hex = text[start] == '0' && lowerCase(peek(start + 1)) == 'x';
        int exponent = hex ? 'p' : 'e';
        int end = start + 1;
        while (continuesNumber(peek(end), hex) || (isSign(peek(end)) && lowerCase(text[end - 1]) == exponent)) {
            end++;
        }
        return token(JavaLexer.NUMBER, start, end);
    }

    private static boolean continuesNumber(int c, boolean hex) {
        return c == '.' || (c >= 0 && c < 128 && IN_PLAIN_WORD[c] && c != '$' && (hex || lowerCase(c) != 'x'));
    }

    private static boolean isSign(int c) {
        return c == '+' || c == '-';
    }

    private static int lowerCase(int asciiLetter) {
        return asciiLetter | 0x20;
    }

    private int dot(int start) {
        int second = peek(start + 1);
        if (second >= '0' && second <= '9') {
            return number(start);
        }
        return second == '.' && peek(start + 2) == '.'
                ? token(JavaLexer.ELLIPSIS, start, start + 3)
                : token(JavaLexer.DOT, start, start + 1);
    }

    private int quoted(int start, char quote) {
        if (opensTextBlock(start)) {
            return textBlock(start);
        }
        int end = start + 1;
        while (!endsLine(end)) {
            char c = text[end++];
            if (c == quote) {
                return token(JavaLexer.QUOTED, start, end);
            }
            if (c == '\\' && !endsLine(end)) {
                end++;
            }
        }
        return token(JavaLexer.UNCLOSED_QUOTED, start, end);
    }

    private boolean opensTextBlock(int start) {
        if (!isTripleQuote(start)) {
            return false;
        }
        int at = start + 3;
        while (peek(at) == ' ' || peek(at) == '\t' || peek(at) == '\f') {
            at++;
        }
        return at < text.length && endsLine(at);
    }

    private int textBlock(int start) {
        for (int at = start + 3; at < text.length; at += text[at] == '\\' ? 2 : 1) {
            if (isTripleQuote(at)) {
                return token(JavaLexer.QUOTED, start, at + 3);
            }
        }
        return token(JavaLexer.UNCLOSED_QUOTED, start, text.length);
    }

    private boolean isTripleQuote(int at) {
        return text[at] == '"' && peek(at + 1) == '"' && peek(at + 2) == '"';
    }

    private int operator(int type, int start, char c) {
        int second = peek(start + 1);
        if (c == '/' && second == '/') {
            return comment(JavaLexer.LINE_COMMENT, start, lineEnd(start));
        }
        if (c == '/' && second == '*') {
            return blockComment(start);
        }
        if (second == c && isConflictMarker(start, c)) {
            return token(JavaLexer.CONFLICT_MARKER, start, lineEnd(start));
        }
        return token(type, start, start + 1);
    }

    private int blockComment(int start) {
        char[] chars = text;
        for (int at = start + 3; at < chars.length; at++) {
            if (chars[at] == '/' && chars[at - 1] == '*') {
                return comment(JavaLexer.BLOCK_COMMENT, start, at + 1);
            }
        }
        return comment(JavaLexer.UNCLOSED_COMMENT, start, chars.length);
    }

    private boolean isConflictMarker(int start, char c) {
        if ((start > 0 && !endsLine(start - 1)) || "<|=>".indexOf(c) < 0) {
            return false;
        }
        int end = start;
        while (end < start + MARKER_LENGTH && peek(end) == c) {
            end++;
        }
        return end == start + MARKER_LENGTH;
    }

    private int junk(int start) {
        int end = start + 1;
        while (end < text.length && BEGINS[UnicodeCharClassifier.asAscii(text, end)] == JavaLexer.JUNK) {
            end++;
        }
        return token(JavaLexer.JUNK, start, end);
    }

    private int lineEnd(int from) {
        int end = from;
        while (!endsLine(end)) {
            end++;
        }
        return end;
    }

    private boolean endsLine(int at) {
        return at >= text.length || text[at] == '\n' || text[at] == '\r';
    }

    private int peek(int at) {
        return at < text.length ? text[at] : -1;
    }

    private int token(int type, int start, int end) {
        tokens.add(type, start, end);
        return end;
    }

    private int comment(int type, int start, int end) {
        tokens.comments().add(type, start, end);
        return end;
    }
}
