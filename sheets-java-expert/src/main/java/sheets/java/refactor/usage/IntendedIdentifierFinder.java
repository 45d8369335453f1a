package sheets.java.refactor.usage;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.LineIndex;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.search.PatternQueryTerm;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavadocReference;
import sheets.java.split.TokenizedSnippet;

/** Finds the name that the user means in one fragment's text, without the compiler. */
public final class IntendedIdentifierFinder {
    private IntendedIdentifierFinder() {}

    public static void requireLegal(String name) {
        if (!SourceVersion.isIdentifier(name) || SourceVersion.isKeyword(name)) {
            throw new Refusal("\"" + name
                    + "\" cannot be a name in Java. Nothing was changed. Give one identifier that is not a keyword.");
        }
    }

    public static Set<String> wordsIn(String code) {
        JavaTokenList tokens = FastJavaScanner.scan(code);
        return identifiers(tokens).mapToObj(tokens::word).collect(Collectors.toSet());
    }

    public static String brief(String code) {
        String line = code.strip().replaceAll("\\s+", " ");
        return line.length() > 100 ? line.substring(0, 100) + "…" : line;
    }

    /**
     * The variable that the user has named, or else the name at the caret, or else the fragment's own.
     *
     * @param variable {@code NAME} or {@code NAME:LINE}, or empty
     */
    public static NameAtOffset chosen(Fragment fragment, String variable, int caret) {
        Matcher named = Pattern.compile("(.+?)(?::(\\d{1,9}))?").matcher(variable);
        return named.matches()
                ? declaredIn(fragment, named.group(1), named.group(2) == null ? 0 : Integer.parseInt(named.group(2)))
                : at(fragment, caret);
    }

    private static NameAtOffset at(Fragment fragment, int offset) {
        String text = fragment.text();
        JavaTokenList tokens = FastJavaScanner.scan(text);
        var inDocs = JavadocReference.allIn(tokens).stream().map(it -> new NameAtOffset(it.name(), it.start()));
        return Stream.concat(identifiers(tokens).mapToObj(token -> nameOf(tokens, token)), inDocs)
                .filter(name -> name.offset() <= offset
                        && offset <= name.offset() + name.spelling().length())
                .findFirst()
                .or(() -> own(fragment, tokens))
                .orElseThrow(() ->
                        new Refusal(fragment.address() + " has no name. Choose a class, a member or a variable."));
    }

    private static NameAtOffset declaredIn(Fragment fragment, String spelling, int line) {
        String text = fragment.text();
        LineIndex lines = new LineIndex(text);
        int firstLine = fragment.place().orElseThrow().line();
        List<Integer> all = PatternQueryTerm.parse(fragment, text).declarationsOf(spelling);
        List<Integer> onOwnLines = all.stream()
                .filter(at -> line == 0 || firstLine + lines.lineAt(at) - 1 == line)
                .toList();
        // A record's constructor repeats the names of its components.
        List<Integer> inHead = onOwnLines.stream()
                .filter(at -> at < fragment.ownText().get(0).length())
                .toList();
        List<Integer> fitting = inHead.isEmpty() ? onOwnLines : inHead;
        if (all.isEmpty()) {
            throw new Refusal(fragment.address() + " declares no " + spelling
                    + ". Nothing was changed. Name the fragment that does.");
        } else if (fitting.size() != 1) {
            Stream<String> choices = all.stream().map(at -> spelling + ":" + (firstLine + lines.lineAt(at) - 1));
            throw new Refusal("Say which " + spelling + " of " + fragment.address()
                    + " is meant, by its line. Nothing was changed." + EnglishPhrases.listing(choices.toList(), 20));
        }
        return new NameAtOffset(spelling, fitting.get(0));
    }

    /** The fragment's own name. For a file, the name of its main class. */
    private static Optional<NameAtOffset> own(Fragment fragment, JavaTokenList tokens) {
        boolean isFile = fragment.kind().is(Kind.FILE);
        String name = isFile ? fragment.address().replaceAll(".*/|\\.java$", "") : fragment.name();
        IntPredicate declares;
        if (isFile || fragment.kind().is(JavaFragmentKinds.TYPE)) {
            declares = token -> namesAType(tokens, token);
        } else {
            String followers = fragment.kind().role() == Kind.Role.ROUTINE
                    ? "({"
                    : fragment.kind().is(JavaFragmentKinds.FIELD) ? "=,;[" : "({,;";
            int from = TokenizedSnippet.of(fragment.text())
                    .declaration(fragment.kind())
                    .map(JavaDeclaration::afterAnnotations)
                    .orElse(0);
            declares = token ->
                    token >= from && (token + 1 == tokens.count() || followers.contains(tokens.word(token + 1)));
        }
        return identifiers(tokens)
                .filter(token -> tokens.word(token).equals(name) && declares.test(token))
                .mapToObj(token -> nameOf(tokens, token))
                .findFirst();
    }

    private static IntStream identifiers(JavaTokenList tokens) {
        return IntStream.range(0, tokens.count()).filter(token -> tokens.isIdentifier(token));
    }

    private static NameAtOffset nameOf(JavaTokenList tokens, int token) {
        return new NameAtOffset(tokens.word(token), tokens.originalStart(token));
    }

    static boolean namesAType(JavaTokenList tokens, int token) {
        return Stream.of("class", "interface", "enum", "record").anyMatch(word -> tokens.is(token - 1, word));
    }
}
