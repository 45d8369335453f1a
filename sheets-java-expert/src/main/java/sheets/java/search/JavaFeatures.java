package sheets.java.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.expert.Features;
import sheets.core.model.Kind;
import sheets.core.text.Words;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Spans;
import sheets.java.lex.Tokens;
import sheets.java.split.Declaration;
import sheets.java.split.JavaKinds;
import sheets.java.split.Snippet;

/** Extracts the tokens by which a Java fragment is identified: those that formatting and style changes keep. */
public final class JavaFeatures {
    private static final Set<String> PLAIN_VALUES = Set.of("null", "true", "false", "0", "this", "\"\"");

    private JavaFeatures() {}

    public static Features of(Kind kind, String text) {
        if (kind.is(JavaKinds.COMMENT)) {
            return Features.ofWords(text);
        }
        Snippet snippet = Snippet.of(text);
        Tokens tokens = snippet.tokens();
        Optional<Declaration> declaration = snippet.declaration(kind);
        List<String> names = declaration.map(Declaration::names).orElse(List.of());
        int body = declaration.map(found -> bodyOf(found, tokens)).orElse(0);
        List<String> head = telling(tokens, 0, body);
        names.forEach(head::remove);
        // The licence header is the same in every file, so it does not help to tell files apart.
        List<String> prose = kind.is(JavaKinds.HEADER) ? List.of() : proseOf(tokens);
        List<String> code = telling(tokens, body, tokens.count());
        return new Features(head, isStub(code) ? List.of() : code, prose);
    }

    /** Whether a body is so trivial that many unrelated methods have it. */
    private static boolean isStub(List<String> body) {
        return (body.size() == 2 && body.get(0).equals("return") && PLAIN_VALUES.contains(body.get(1)))
                || (body.size() == 3 && body.subList(0, 2).equals(List.of("throw", "new")))
                || (body.size() == 4
                        && body.subList(0, 3).equals(List.of("throw", "new", "UnsupportedOperationException")));
    }

    private static int bodyOf(Declaration declaration, Tokens tokens) {
        if (declaration.kind().is(JavaKinds.CONSTANT)) {
            return Math.min(tokens.count(), declaration.afterAnnotations() + 1);
        }
        return declaration.bodyToken() == Declaration.ABSENT ? tokens.count() : declaration.bodyToken() + 1;
    }

    private static List<String> telling(Tokens tokens, int from, int to) {
        List<String> words = new ArrayList<>();
        for (int token = from; token < to; token++) {
            if (isTelling(tokens, token)) {
                words.add(tokens.word(token));
            }
        }
        return words;
    }

    private static boolean isTelling(Tokens tokens, int token) {
        return switch (tokens.type(token)) {
            case JavaLexer.LPAREN, JavaLexer.RPAREN, JavaLexer.LBRACE, JavaLexer.RBRACE, JavaLexer.RBRACKET -> false;
            case JavaLexer.SEMICOLON, JavaLexer.COMMA, JavaLexer.DOT, JavaLexer.AT, JavaLexer.CONFLICT_MARKER -> false;
            case JavaLexer.LESS, JavaLexer.GREATER, JavaLexer.IMPORT -> false;
            case JavaLexer.THIS -> tokens.type(token + 1) != JavaLexer.DOT;
            default ->
                !tokens.isModifier(token) && !(tokens.type(token - 1) == JavaLexer.AT && tokens.is(token, "Override"));
        };
    }

    private static List<String> proseOf(Tokens tokens) {
        List<String> words = new ArrayList<>();
        Spans comments = tokens.comments();
        for (int comment = 0; comment < comments.count(); comment++) {
            words.addAll(Words.in(tokens.text().substring(comments.start(comment), comments.end(comment))));
        }
        return words;
    }
}
