package sheets.java.bind;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Spans;
import sheets.java.lex.Tokens;
import sheets.java.split.Declaration;

/** Guesses references from tokens alone, for code that the compiler could not read. */
final class Spelling {
    private Spelling() {}

    /** A binding with only unresolved names, and no errors. */
    static Binding bindingOf(Unit unit, int part) {
        return new Binding(referencesIn(unit, part, new BitSet()), List.of(), List.of(), Binding.Checked.NOT);
    }

    /** The names in a part, except those that it declares and those at the given file offsets. */
    static List<Binding.Reference> referencesIn(Unit unit, int part, BitSet known) {
        Tokens tokens = unit.tokens();
        Declaration declaration = unit.outline().declaration(part);
        Set<String> declared = new HashSet<>(declaration.names());
        int origin = unit.parts().get(part).start();
        List<Binding.Reference> references = new ArrayList<>();
        for (int token = declaration.firstToken(); token < unit.ownEndToken(part); token++) {
            int start = tokens.originalOffset(tokens.start(token));
            if (tokens.type(token) == JavaLexer.IDENTIFIER
                    && !declared.remove(tokens.word(token))
                    && !known.get(start)) {
                int end = tokens.originalOffset(tokens.end(token));
                references.add(new Binding.Reference(
                        start - origin, end - origin, roleOf(tokens, token), tokens.word(token), null));
            }
        }
        return references;
    }

    private static Binding.Role roleOf(Tokens tokens, int token) {
        if (tokens.type(token + 1) == JavaLexer.LPAREN || tokens.text().startsWith("::", tokens.start(token) - 2)) {
            return Binding.Role.CALL;
        }
        int next = tokens.type(token + 1) == Spans.NOTHING ? tokens.end(token) : tokens.start(token + 1);
        String after =
                tokens.text().substring(next, Math.min(next + 4, tokens.text().length()));
        if (after.matches("(?s)(\\+\\+|--|([-+*/%&|^]|<<|>>>?)=).*")) {
            return Binding.Role.READ_AND_WRITE;
        }
        return after.startsWith("=") && !after.startsWith("==") ? Binding.Role.WRITE : Binding.Role.READ;
    }
}
