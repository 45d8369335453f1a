package sheets.java.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.expert.Features;
import sheets.core.model.Kind;
import sheets.core.text.WordSplitter;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.TokenizedSnippet;

/** Extracts the tokens by which a Java fragment is identified: those that formatting and style changes keep. */
public final class JavaIdentityTokenExtractor {
    private static final Set<String> PLAIN_VALUES = Set.of("null", "true", "false", "0", "this", "\"\"");

    private JavaIdentityTokenExtractor() {}

    public static Features of(Kind kind, String text) {
        if (kind.is(JavaFragmentKinds.COMMENT)) {
            return Features.ofWords(text);
        }
        var snippet = TokenizedSnippet.of(text);
        JavaTokenList tokens = snippet.tokens();
        Optional<JavaDeclaration> declaration = snippet.declaration(kind);
        List<String> names = declaration.map(JavaDeclaration::names).orElse(List.of());
        int body = declaration.map(found -> bodyOf(found, tokens)).orElse(0);
        List<String> head = significantTokens(tokens, 0, body);
        names.forEach(head::remove);
        // The licence header is the same in every file, so it does not help to tell files apart.
        List<String> prose = kind.is(JavaFragmentKinds.HEADER) ? List.of() : proseOf(tokens);
        List<String> code = significantTokens(tokens, body, tokens.count());
        return new Features(head, isStub(code) ? List.of() : code, prose);
    }

    /** Whether a body is so trivial that many unrelated methods have it. */
    private static boolean isStub(List<String> body) {
        return (body.size() == 2 && body.get(0).equals("return") && PLAIN_VALUES.contains(body.get(1)))
                || (body.size() == 3 && body.subList(0, 2).equals(List.of("throw", "new")))
                || (body.size() == 4
                        && body.subList(0, 3).equals(List.of("throw", "new", "UnsupportedOperationException")));
    }

    private static int bodyOf(JavaDeclaration declaration, JavaTokenList tokens) {
        if (declaration.kind().is(JavaFragmentKinds.CONSTANT)) {
            return Math.min(tokens.count(), declaration.afterAnnotations() + 1);
        }
        return declaration.bodyToken() == JavaDeclaration.ABSENT ? tokens.count() : declaration.bodyToken() + 1;
    }

    private static List<String> significantTokens(JavaTokenList tokens, int from, int to) {
        List<String> words = new ArrayList<>();
        for (int token = from; token < to; token++) {
            if (isSignificant(tokens, token)) {
                words.add(tokens.word(token));
            }
        }
        return words;
    }

    private static boolean isSignificant(JavaTokenList tokens, int token) {
        return switch (tokens.type(token)) {
            case JavaLexer.LPAREN, JavaLexer.RPAREN, JavaLexer.LBRACE, JavaLexer.RBRACE, JavaLexer.RBRACKET -> false;
            case JavaLexer.SEMICOLON, JavaLexer.COMMA, JavaLexer.DOT, JavaLexer.AT, JavaLexer.CONFLICT_MARKER -> false;
            case JavaLexer.LESS, JavaLexer.GREATER, JavaLexer.IMPORT -> false;
            case JavaLexer.THIS -> tokens.type(token + 1) != JavaLexer.DOT;
            default ->
                !tokens.isModifier(token) && !(tokens.type(token - 1) == JavaLexer.AT && tokens.is(token, "Override"));
        };
    }

    private static List<String> proseOf(JavaTokenList tokens) {
        List<String> words = new ArrayList<>();
        TokenSpanList comments = tokens.comments();
        for (int comment = 0; comment < comments.count(); comment++) {
            words.addAll(WordSplitter.in(tokens.text().substring(comments.start(comment), comments.end(comment))));
        }
        return words;
    }
}
