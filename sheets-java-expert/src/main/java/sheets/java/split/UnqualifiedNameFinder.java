package sheets.java.split;

import java.util.HashSet;
import java.util.Set;
import sheets.java.lex.JavaLexer;

/** Finds the names that an import could supply. */
public final class UnqualifiedNameFinder {
    private UnqualifiedNameFinder() {}

    /** The unqualified names in the file's code and doc comments, apart from its imports. */
    public static Set<String> in(JavaOutline outline) {
        var tokens = outline.tokens();
        Set<String> used = new HashSet<>();
        boolean inImport = false;
        for (int token = 0; token < tokens.count(); token++) {
            inImport =
                    tokens.type(token) == JavaLexer.IMPORT || (inImport && tokens.type(token) != JavaLexer.SEMICOLON);
            if (!inImport && tokens.isIdentifier(token) && tokens.type(token - 1) != JavaLexer.DOT) {
                used.add(tokens.word(token));
            }
        }
        JavadocReference.allIn(tokens).stream()
                .filter(it -> it.sort() == JavadocReference.Sort.TYPE && it.qualifier() == it.start())
                .forEach(it -> used.add(it.name()));
        return used;
    }
}
