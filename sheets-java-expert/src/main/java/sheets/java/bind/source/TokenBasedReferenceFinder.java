package sheets.java.bind.source;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/** Guesses references from tokens alone, for code that the compiler could not read. */
public final class TokenBasedReferenceFinder {
    private TokenBasedReferenceFinder() {}

    /** A binding with only unresolved names, and no errors. */
    public static FragmentBindings bindingOf(SplitJavaFile unit, int part) {
        return new FragmentBindings(
                referencesIn(unit, part, new BitSet()), List.of(), List.of(), FragmentBindings.Checked.NOT);
    }

    /** The names in a part, except those that it declares and those at the given file offsets. */
    public static List<FragmentBindings.Reference> referencesIn(SplitJavaFile unit, int part, BitSet known) {
        JavaTokenList tokens = unit.tokens();
        var declaration = unit.declaration(part);
        Set<String> declared = new HashSet<>(declaration.names());
        int origin = unit.part(part).start();
        List<FragmentBindings.Reference> references = new ArrayList<>();
        for (int token = declaration.firstToken(); token < unit.ownEndToken(part); token++) {
            int start = tokens.originalStart(token);
            if (tokens.isIdentifier(token) && !declared.remove(tokens.word(token)) && !known.get(start)) {
                int end = tokens.originalEnd(token);
                references.add(new FragmentBindings.Reference(
                        start - origin, end - origin, roleOf(tokens, token), tokens.word(token), null));
            }
        }
        return references;
    }

    private static FragmentBindings.Role roleOf(JavaTokenList tokens, int token) {
        if (tokens.type(token + 1) == JavaLexer.LPAREN || tokens.text().startsWith("::", tokens.start(token) - 2)) {
            return FragmentBindings.Role.CALL;
        }
        int next = tokens.type(token + 1) == TokenSpanList.NOTHING ? tokens.end(token) : tokens.start(token + 1);
        String after =
                tokens.text().substring(next, Math.min(next + 4, tokens.text().length()));
        if (after.matches("(?s)(\\+\\+|--|([-+*/%&|^]|<<|>>>?)=).*")) {
            return FragmentBindings.Role.READ_AND_WRITE;
        }
        return after.startsWith("=") && !after.startsWith("==")
                ? FragmentBindings.Role.WRITE
                : FragmentBindings.Role.READ;
    }
}
