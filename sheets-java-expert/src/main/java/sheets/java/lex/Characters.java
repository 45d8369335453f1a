package sheets.java.lex;

/** Sorts the characters beyond ASCII into the three classes that Java's tokens tell apart. */
final class Characters {
    static final char LETTER = '$';
    /** May go on an identifier, but not begin one. */
    static final char IDENTIFIER_PART = 0x7F;

    static final char OTHER = '#';

    /** Stands for a byte that could not be decoded, which was most likely a letter. */
    private static final int REPLACEMENT = 0xFFFD;

    private Characters() {}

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
