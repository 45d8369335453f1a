package sheets.java.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.expert.Layout;
import sheets.core.model.Excerpt;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.TokenizedSnippet;

/** Builds the shortened views of a fragment, according to its kind. */
public final class JavaShortenedViewBuilder {

    private JavaShortenedViewBuilder() {}

    /** Empty if the text does not parse as a fragment of that kind. */
    public static Optional<Excerpt> of(Kind kind, String text, View view) {
        if (view == View.FULL) {
            return Optional.empty();
        }
        var snippet = TokenizedSnippet.of(text);
        if (snippet.tokens().count() == 0) {
            return snippet.tokens().comments().count() == 0
                    ? Optional.empty()
                    : Optional.of(ofComments(snippet.tokens(), text, view));
        }
        if (kind.is(JavaFragmentKinds.HEADER)) {
            return Optional.of(ofHeader(snippet, text, view));
        }
        if (kind.is(JavaFragmentKinds.UNKNOWN)) {
            return Optional.empty();
        }
        return snippet.declaration(kind)
                .map(declaration -> new DeclarationViewShortener(snippet, text, declaration).show(view));
    }

    private static Excerpt ofComments(JavaTokenList tokens, String text, View view) {
        String prose = CommentTextExtractor.of(tokens, 0, tokens.comments().count());
        List<String> lines = text.stripTrailing().lines().toList();
        String label = prose.isEmpty() ? lines.get(0).strip() : prose;
        if (view == View.HEADER) {
            String folded =
                    Layout.indentAt(text, 0) + "/* " + CommentTextExtractor.firstWords(label, CommentTextExtractor.LINE)
                            + " */ " + folded(lines.size(), "line");
            return new Excerpt(lines.size() == 1 ? lines.get(0) : folded, 0);
        }
        if (view == View.TOC) {
            return new Excerpt(CommentTextExtractor.firstWords(label, CommentTextExtractor.LABEL), 0);
        }
        return new Excerpt(CommentTextExtractor.firstSentence(label), 0);
    }

    private static Excerpt ofHeader(TokenizedSnippet snippet, String text, View view) {
        var header = snippet.header();
        JavaTokenList tokens = snippet.tokens();
        boolean isModule = !header.moduleName().isEmpty();
        String unit = isModule ? "module " + header.moduleName() : "package " + header.packageName();
        if (view == View.TOC) {
            return new Excerpt(header.declaresUnit() ? unit : "imports", 0);
        }
        int shown = 0;
        List<String> pieces = new ArrayList<>();
        if (header.declaresUnit()) {
            while (!tokens.is(shown, isModule ? "module" : "package") || !tokens.isIdentifier(shown + 1)) {
                shown++;
            }
            pieces.add(isModule ? unit + " { … }" : unit + ";");
        }
        if (!header.imports().isEmpty() || pieces.isEmpty()) {
            pieces.add(folded(header.imports().size(), "import"));
        }
        String line = String.join(" ", pieces);
        String summary = view == View.SUMMARY ? CommentTextExtractor.withDoc(line, tokens, shown) : line;
        return new Excerpt(summary, linesBefore(tokens, text, shown));
    }

    static int linesBefore(JavaTokenList tokens, String text, int token) {
        String before = text.substring(0, tokens.originalStart(token));
        return (int) before.chars().filter(c -> c == '\n').count();
    }

    static String folded(long count, String noun) {
        return "… " + count + " " + noun + (count == 1 ? "" : "s");
    }
}
