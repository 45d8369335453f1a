package sheets.java.lex;

/** Looks up Java's reserved words without allocating a string. */
public final class JavaKeywordTable {
    private static final int SLOTS = 512;
    private static final char[][] WORDS = new char[SLOTS][];
    private static final byte[] TYPES = new byte[SLOTS];

    static {
        reserve(JavaLexer.PUBLIC, "public");
        reserve(JavaLexer.PROTECTED, "protected");
        reserve(JavaLexer.PRIVATE, "private");
        reserve(JavaLexer.STATIC, "static");
        reserve(JavaLexer.FINAL, "final");
        reserve(JavaLexer.ABSTRACT, "abstract");
        reserve(JavaLexer.NATIVE, "native");
        reserve(JavaLexer.SYNCHRONIZED, "synchronized");
        reserve(JavaLexer.TRANSIENT, "transient");
        reserve(JavaLexer.VOLATILE, "volatile");
        reserve(JavaLexer.STRICTFP, "strictfp");
        reserve(JavaLexer.DEFAULT, "default");
        reserve(JavaLexer.CLASS, "class");
        reserve(JavaLexer.INTERFACE, "interface");
        reserve(JavaLexer.ENUM, "enum");
        reserve(JavaLexer.PACKAGE, "package");
        reserve(JavaLexer.IMPORT, "import");
        reserve(JavaLexer.EXTENDS, "extends");
        reserve(JavaLexer.THROWS, "throws");
        reserve(JavaLexer.THIS, "this");
        reserve(JavaLexer.PRIMITIVE, "boolean byte char short int long float double void");
        reserve(JavaLexer.KEYWORD, "assert break case catch const continue do else false finally for goto if");
        reserve(JavaLexer.KEYWORD, "implements instanceof new null return super switch throw true try while");
    }

    private JavaKeywordTable() {}

    public static boolean isReserved(String word) {
        return !word.isEmpty() && typeOf(word.toCharArray(), 0, word.length()) != JavaLexer.IDENTIFIER;
    }

    static int typeOf(char[] text, int start, int end) {
        for (int slot = slotOf(text, start, end); TYPES[slot] != 0; slot = (slot + 1) % SLOTS) {
            if (spells(WORDS[slot], text, start, end)) {
                return TYPES[slot];
            }
        }
        return JavaLexer.IDENTIFIER;
    }

    private static boolean spells(char[] word, char[] text, int start, int end) {
        if (word.length != end - start) {
            return false;
        }
        for (int i = 0; i < word.length; i++) {
            if (word[i] != text[start + i]) {
                return false;
            }
        }
        return true;
    }

    private static int slotOf(char[] text, int start, int end) {
        return (text[start] * 61 + text[end - 1] * 13 + end - start) & (SLOTS - 1);
    }

    private static void reserve(int type, String words) {
        for (String word : words.split(" ", -1)) {
            char[] letters = word.toCharArray();
            int slot = slotOf(letters, 0, letters.length);
            while (TYPES[slot] != 0) {
                slot = (slot + 1) % SLOTS;
            }
            WORDS[slot] = letters;
            TYPES[slot] = (byte) type;
        }
    }
}
