package sheets.java.view;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.expert.Layout;
import sheets.core.model.Excerpt;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaModifier;
import sheets.java.split.TokenizedSnippet;
import sheets.java.split.WrittenTypeName;

/** Builds the shortened views of a type or a member. */
final class DeclarationViewShortener {
    /** A one-line body or initializer up to this length is shown instead of folded. */
    private static final int LONGEST_UNFOLDED = 50;

    private final TokenizedSnippet snippet;
    private final JavaTokenList tokens;
    private final String text;
    private final JavaDeclaration declaration;
    private final boolean isField;

    DeclarationViewShortener(TokenizedSnippet snippet, String text, JavaDeclaration declaration) {
        this.snippet = snippet;
        this.tokens = snippet.tokens();
        this.text = text;
        this.declaration = declaration;
        this.isField = declaration.kind().is(JavaFragmentKinds.FIELD);
    }

    Excerpt show(View view) {
        int linesSkipped = JavaShortenedViewBuilder.linesBefore(tokens, text, 0);
        return switch (view) {
            case TOC -> new Excerpt(label(), linesSkipped);
            case SUMMARY ->
                new Excerpt(
                        CommentTextExtractor.withDoc(signature(), tokens, 0),
                        JavaShortenedViewBuilder.linesBefore(tokens, text, declaration.afterAnnotations()));
            case HEADER, FULL -> new Excerpt(Layout.indentAt(text, start(0)) + folded(), linesSkipped);
        };
    }

    private String label() {
        if (declaration.kind().is(JavaFragmentKinds.INITIALIZER)) {
            return declaration.modifiers().contains(JavaModifier.STATIC) ? "static {…}" : "{…}";
        }
        String names = String.join(", ", declaration.names());
        if (declaration.kind().role() != Kind.Role.ROUTINE) {
            return names;
        }
        return declaration.isCompact()
                ? names + " {…}"
                : declaration.parameters().stream()
                        .map(WrittenTypeName::inAddress)
                        .collect(Collectors.joining(", ", names + "(", ")"));
    }

    /** The head on one line, without its comments and the annotations that lead it. */
    private String signature() {
        if (declaration.kind().is(JavaFragmentKinds.INITIALIZER)) {
            return label();
        }
        int end = declaration.bodyToken() == JavaDeclaration.ABSENT
                ? declaration.codeEndToken()
                : declaration.bodyToken();
        end -= tokens.type(end - 1) == JavaLexer.SEMICOLON ? 1 : 0;
        var line = new StringBuilder();
        for (int token = declaration.afterAnnotations(); token < end; token++) {
            boolean spaced = !line.isEmpty()
                    && tokens.end(token - 1) < tokens.start(token)
                    && tokens.type(token - 1) != JavaLexer.LPAREN
                    && tokens.type(token) != JavaLexer.RPAREN
                    && tokens.type(token) != JavaLexer.COMMA;
            line.append(spaced ? " " : "").append(tokens.word(token).replaceAll("\\s*\\R\\s*", " "));
        }
        return line + namesAfterInitializer();
    }

    private String folded() {
        int body = declaration.bodyToken();
        int last = declaration.endToken() - 1;
        last += tokens.type(last + 1) == JavaLexer.SEMICOLON ? 1 : 0;
        String whole = text.substring(start(0), end(last));
        if (body == JavaDeclaration.ABSENT) {
            return whole;
        }
        boolean closed = isField
                ? tokens.type(declaration.codeEndToken() - 1) == JavaLexer.SEMICOLON
                : snippet.brackets().isClosed(body);
        int closer = declaration.codeEndToken() - 1;
        String inside = text.substring(end(body), closed ? start(closer) : end(closer));
        if (inside.length() <= LONGEST_UNFOLDED && inside.indexOf('\n') < 0) {
            return whole;
        }
        long lines = inside.strip().lines().count();
        String head = text.substring(start(0), end(body));
        if (isField) {
            return head + " " + (lines > 1 ? JavaShortenedViewBuilder.folded(lines, "line") : "…")
                    + namesAfterInitializer() + ";";
        }
        String tail = closed ? text.substring(start(closer), end(last)) : "}";
        return head + (lines == 0 ? "" : " " + JavaShortenedViewBuilder.folded(lines, "line") + " ") + tail;
    }

    /** The variables after a field's first {@code =}, which folding would hide, each preceded by a comma. */
    private String namesAfterInitializer() {
        if (!isField || declaration.bodyToken() == JavaDeclaration.ABSENT) {
            return "";
        }
        Set<String> hidden = new LinkedHashSet<>(declaration.names());
        for (int token = declaration.afterAnnotations(); token < declaration.bodyToken(); token++) {
            hidden.remove(tokens.word(token));
        }
        return hidden.stream().map(name -> ", " + name).collect(Collectors.joining());
    }

    private int start(int token) {
        return tokens.originalStart(token);
    }

    private int end(int token) {
        return tokens.originalEnd(token);
    }
}
