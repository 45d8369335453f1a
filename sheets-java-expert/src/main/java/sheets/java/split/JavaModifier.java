package sheets.java.split;

import java.util.Locale;
import sheets.java.lex.JavaLexer;

/** Java's modifiers. The first twelve are in the order of their token types. */
public enum JavaModifier {
    PUBLIC,
    PROTECTED,
    PRIVATE,
    STATIC,
    FINAL,
    ABSTRACT,
    NATIVE,
    SYNCHRONIZED,
    TRANSIENT,
    VOLATILE,
    STRICTFP,
    DEFAULT,
    SEALED,
    NON_SEALED,
    /** Never written. It means the absence of public, protected and private. */
    PACKAGE_PRIVATE;

    private static final JavaModifier[] BY_TOKEN = values();

    private final String word = name().toLowerCase(Locale.ROOT).replace('_', '-');

    static JavaModifier ofToken(int type) {
        return BY_TOKEN[type - JavaLexer.PUBLIC];
    }

    public String word() {
        return word;
    }
}
