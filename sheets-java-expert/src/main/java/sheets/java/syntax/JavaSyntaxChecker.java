package sheets.java.syntax;

import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;
import sheets.java.split.JavaDeclaration;
import sheets.java.split.JavaFragmentKinds;
import sheets.java.split.JavaOutline;
import sheets.java.split.TokenizedSnippet;

/**
 * Checks the syntax of edited text. It checks the tokens, wraps the text in a placeholder for its container, and parses
 * it with JavaParser. JavaParser rejects some valid Java, so each failure is confirmed with the JDK's parser, which
 * also gives better messages.
 */
public final class JavaSyntaxChecker {
    /** With deeper nesting, JavaParser's lookahead takes too long. */
    private static final int DEEPEST_FOR_JAVAPARSER = 60;

    /** With more tokens JavaParser takes seconds, so the JDK's parser is tried first. */
    private static final int LONGEST_FOR_JAVAPARSER = 20_000;

    private static final int NEWEST_JAVA = 25;

    private final TokenizedSnippet snippet;
    private final JavaTokenList tokens;
    private String opening = "";
    private int openingAt;

    private JavaSyntaxChecker(String text) {
        snippet = TokenizedSnippet.of(text);
        tokens = snippet.tokens();
    }

    public static Optional<Problem> check(JavaOutline file, int container, String text) {
        var check = new JavaSyntaxChecker(text);
        return LexicalErrorFinder.first(check.snippet)
                .or(() -> container == Part.TOP ? check.atTopLevel(file) : check.inType(file, container))
                .map(it -> it.at(check.tokens.originalOffset(it.offset())).in(text));
    }

    private Optional<SyntaxErrorAtOffset> inType(JavaOutline file, int container) {
        String name = file.declaration(container).names().get(0);
        String standIn = asciiName(name);
        opening = switch (file.flavorOf(container)) {
            case INTERFACE -> "interface " + standIn + " {";
            case ANNOTATION -> "@interface " + standIn + " {";
            case RECORD -> "record " + standIn + "() {";
            case ENUM -> "enum " + standIn + (snippet.beginsWithConstantOf(name) ? " {" : " {;");
            case CLASS, NONE -> "class " + standIn + " {";
        };
        return parse();
    }

    private Optional<SyntaxErrorAtOffset> atTopLevel(JavaOutline file) {
        var own = JavaOutline.of(new Source(file.source().path(), plainText()));
        Optional<JavaDeclaration> member =
                firstAtTop(own, JavaFragmentKinds.METHOD).or(() -> firstAtTop(own, JavaFragmentKinds.FIELD));
        Optional<JavaDeclaration> unknown = firstAtTop(own, JavaFragmentKinds.UNKNOWN);
        if (member.isEmpty()) {
            // JavaParser lets an import follow a type.
            return parse().or(() -> unknown.map(other -> errorAt(other, "expected a class here")));
        }
        boolean mayBeCompact = !own.header().declaresUnit() && !file.header().declaresUnit();
        if (!mayBeCompact && firstAtTop(file, member.get().kind()).isEmpty()) {
            String message = "a " + member.get().kind() + " must be inside a class, in a file that names a package";
            return Optional.of(errorAt(member.get(), message));
        }
        opening = " class Compact {";
        openingAt = own.header().endToken() == 0 ? 0 : tokens.end(own.header().endToken() - 1);
        // A class may hold initializers and constructors, which a compact source file may not.
        return parse().or(() -> unknown.map(other -> errorAt(other, "expected a class, a method or a field")));
    }

    private SyntaxErrorAtOffset errorAt(JavaDeclaration declaration, String message) {
        return new SyntaxErrorAtOffset(tokens.start(declaration.firstToken()), message);
    }

    private static Optional<JavaDeclaration> firstAtTop(JavaOutline outline, Kind kind) {
        for (int i = 0; i < outline.parts().size(); i++) {
            Part part = outline.parts().get(i);
            if (part.container() == Part.TOP && part.kind().is(kind)) {
                return Optional.of(outline.declaration(i));
            }
        }
        return Optional.empty();
    }

    private Optional<SyntaxErrorAtOffset> parse() {
        if (tokens.count() == 0) {
            return Optional.empty();
        }
        String text = plainText();
        String unit =
                text.substring(0, openingAt) + opening + text.substring(openingAt) + (opening.isEmpty() ? "" : "\n}");
        boolean hasJavac = ModuleLayer.boot().findModule("jdk.compiler").isPresent();
        if (hasJavac
                && tokens.count() > LONGEST_FOR_JAVAPARSER
                && JavacSyntaxChecker.check(unit).accepts()) {
            return Optional.empty();
        }
        SyntaxCheckResult first = LexicalErrorFinder.depth(tokens) > DEEPEST_FOR_JAVAPARSER
                ? SyntaxCheckResult.CANNOT_TELL
                : JavaParserSyntaxChecker.check(unit);
        if (first.accepts()) {
            return Optional.empty();
        }

        SyntaxCheckResult second = hasJavac ? JavacSyntaxChecker.check(unit) : SyntaxCheckResult.CANNOT_TELL;
        return second.accepts() ? Optional.empty() : weigh(first, second).map(this::completed);
    }

    private Optional<SyntaxErrorAtOffset> weigh(SyntaxCheckResult javaParser, SyntaxCheckResult javac) {
        Optional<SyntaxErrorAtOffset> byJavaParser = javaParser.error().map(this::inText);
        Optional<SyntaxErrorAtOffset> byJavac = javac.error().map(this::inText);
        if (byJavac.isEmpty()) {
            return javaParser.onlyDoubts() ? Optional.empty() : byJavaParser;
        }
        if (byJavaParser.isEmpty() || Runtime.version().feature() >= NEWEST_JAVA) {
            return byJavac;
        }
        // An older javac also rejects newer syntax, so its error counts only if JavaParser confirms it.
        int lead = tokenAt(byJavac.get().offset()) - tokenAt(byJavaParser.get().offset());
        if (javaParser.onlyDoubts()) {
            return Math.abs(lead) <= 1 ? byJavac : Optional.empty();
        }
        return lead < -1 ? byJavaParser : byJavac;
    }

    /**
     * The text without what the two parsers treat differently: escapes, CRs, Ctrl-Zs, and non-ASCII letters in names.
     * Offsets are unchanged.
     */
    private String plainText() {
        char[] text = tokens.text().replace('\r', '\n').replace('\032', ' ').toCharArray();
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.isIdentifier(token)) {
                String name = asciiName(tokens.text().substring(tokens.start(token), tokens.end(token)));
                name.getChars(0, name.length(), text, tokens.start(token));
            }
        }
        // What still looks like an escape in a comment must not be translated a second time.
        TokenSpanList comments = tokens.comments();
        for (int comment = 0; comment < comments.count(); comment++) {
            for (int at = comments.start(comment); at < comments.end(comment); at++) {
                text[at] = text[at] == '\\' ? ' ' : text[at];
            }
        }
        return new String(text);
    }

    private static String asciiName(String name) {
        char[] letters = name.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = letters[i] > ' ' && letters[i] < 0x7F ? letters[i] : '$';
        }
        return new String(letters);
    }

    private SyntaxErrorAtOffset inText(SyntaxErrorAtOffset inUnit) {
        int offset = inUnit.offset() <= openingAt
                ? inUnit.offset()
                : Math.max(openingAt, inUnit.offset() - opening.length());
        return inUnit.at(offset >= tokens.text().length() ? tokens.end(tokens.count() - 1) : offset);
    }

    private SyntaxErrorAtOffset completed(SyntaxErrorAtOffset error) {
        String found = SyntaxErrorAtOffset.quote(tokens, tokenAt(error.offset()));
        String message = error.message();
        if (message.equals(SyntaxCheckResult.UNEXPECTED)) {
            boolean atEnd = tokenAt(error.offset()) == tokens.count();
            return new SyntaxErrorAtOffset(error.offset(), atEnd ? "the text ends too soon" : "unexpected " + found);
        }
        return message.startsWith(SyntaxCheckResult.EXPECTED)
                ? new SyntaxErrorAtOffset(error.offset(), message + " but found " + found)
                : error;
    }

    /** The token at an offset, or the first one after it. */
    private int tokenAt(int offset) {
        return (int) IntStream.range(0, tokens.count())
                .takeWhile(token -> tokens.end(token) <= offset)
                .count();
    }
}
