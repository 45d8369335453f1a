package sheets.java.lex;

/** Maps each non-ASCII character to one of the three character classes that Java's lexer distinguishes. */
final class UnicodeCharClassifier {
    static final char LETTER = '$';
    /** Can continue an identifier, but cannot start one. */
    static final char IDENTIFIER_PART = 0x7F;

    static final char OTHER = '#';

    /** The Unicode replacement character. The byte that could not be decoded was most likely a letter. */
    private static final int REPLACEMENT = 0xFFFD;

    private UnicodeCharClassifier() {}

    /** The character itself, or an ASCII one of its class. Both halves of a surrogate pair give the same answer. */
    static char asAscii(char[] text, int at) {
        char c = text[at];
        if (c < 128) {
            return c;
        }
        int codePoint =
                Character.isLowSurrogate(c) ? Character.codePointBefore(text, at + 1) : Character.codePointAt(text, at);
        if (Character.isJavaIdentifierStart(codePoint) || codePoint == REPLACEMENT) {
            return LETTER;
        }
        return Character.isJavaIdentifierPart(codePoint) ? IDENTIFIER_PART : OTHER;
    }
}
