package sheets.java.search;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import sheets.core.expert.IndexSentinel;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.model.Snapshot;
import sheets.core.model.WordIndex;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaModifier;
import sheets.java.split.JavaOutline;
import sheets.java.split.WrittenTypeName;

/** Indexes each Java fragment by its identifiers, and by the modifiers and types in its declaration. */
public final class JavaWordIndexSentinel implements IndexSentinel {
    static final String NAME = "java-words";

    /** The fragments that have one of these identifiers in their own code. */
    public static WordIndex.Hits uses(Snapshot snapshot, Set<String> names) {
        WordIndex index = snapshot.index(NAME);
        return names.size() == 1
                ? index.exactly(IndexedWordRoles.USES, names.iterator().next())
                : index.matching(IndexedWordRoles.USES, names::contains);
    }

    /** The fragments with a for-each loop, if {@code iterator} is among the names, or with a resource, if {@code close} is. */
    public static WordIndex.Hits implies(Snapshot snapshot, Set<String> names) {
        return snapshot.index(NAME).matching(IndexedWordRoles.IMPLIES, names::contains);
    }

    public static WordIndex.Hits usesAny(Snapshot snapshot, Predicate<String> test) {
        return snapshot.index(NAME).matching(IndexedWordRoles.USES, test);
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int version() {
        return 2;
    }

    @Override
    public void index(Outline given, Words words) {
        JavaOutline outline = JavaOutline.from(given);
        if (!outline.header().packageName().isEmpty()) {
            words.addToAll(IndexedWordRoles.PACKAGE, outline.header().packageName());
        }
        for (int part = 0; part < outline.parts().size(); part++) {
            indexOwnText(outline, part, words);
            indexDeclaration(outline, part, words);
        }
    }

    private static void indexOwnText(JavaOutline outline, int part, Words words) {
        var declaration = outline.declaration(part);
        List<Part> parts = outline.parts();
        int from = declaration.firstToken();
        for (int inner = part + 1; inner < parts.size() && parts.get(inner).container() >= part; inner++) {
            if (parts.get(inner).container() == part) {
                var member = outline.declaration(inner);
                indexIdentifiers(outline.tokens(), from, member.firstToken(), part, words);
                from = member.endToken();
            }
        }
        indexIdentifiers(outline.tokens(), from, declaration.endToken(), part, words);
    }

    private static void indexIdentifiers(JavaTokenList tokens, int from, int to, int part, Words words) {
        for (int token = from; token < to; token++) {
            if (!tokens.isIdentifier(token)) {
                if (tokens.type(token) == JavaLexer.KEYWORD && tokens.type(token + 1) == JavaLexer.LPAREN) {
                    indexImpliedCall(tokens, token, to, part, words);
                }
                continue;
            }
            if (tokens.hasIgnorableCharacters()) {
                words.add(part, IndexedWordRoles.USES, tokens.word(token));
            } else {
                words.add(part, IndexedWordRoles.USES, tokens.text(), tokens.start(token), tokens.end(token));
            }
        }
    }

    private static void indexImpliedCall(JavaTokenList tokens, int keyword, int to, int part, Words words) {
        if (tokens.is(keyword, "try")) {
            words.add(part, IndexedWordRoles.IMPLIES, "close");
        } else if (tokens.is(keyword, "for")) {
            for (int token = keyword; token < to && tokens.type(token) != JavaLexer.SEMICOLON; token++) {
                if (tokens.is(token, ":")) {
                    words.add(part, IndexedWordRoles.IMPLIES, "iterator");
                    return;
                }
            }
        }
    }

    private static void indexDeclaration(JavaOutline outline, int part, Words words) {
        var declaration = outline.declaration(part);
        for (String annotation : declaration.annotations()) {
            words.add(part, IndexedWordRoles.ANNOTATED, annotation);
        }
        for (JavaModifier modifier : EffectiveModifiers.of(outline, part)) {
            words.add(part, IndexedWordRoles.MODIFIER, modifier.word());
        }
        if (declaration.returned().isPresent()) {
            words.add(
                    part, IndexedWordRoles.RETURNS, declaration.returned().get().erased());
        }
        for (WrittenTypeName parameter : declaration.parameters()) {
            words.add(part, IndexedWordRoles.PARAM, parameter.erased());
        }
        for (WrittenTypeName thrown : declaration.thrown()) {
            words.add(part, IndexedWordRoles.THROWS, thrown.erased());
        }
    }
}
