package sheets.java.syntax;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseException;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.Problem;
import com.github.javaparser.Token;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheets.java.lex.JavaLexer;
import sheets.java.split.TokenizedSnippet;

/** Checks syntax with JavaParser, which supports Java 25 on any JDK. */
final class JavaParserSyntaxChecker {

    private JavaParserSyntaxChecker() {}

    /** JavaParser does not support local enums, so after a failure each inner enum is checked as a separate unit. */
    static SyntaxCheckResult check(String unit) {
        SyntaxCheckResult whole = parse(unit);
        if (whole.accepts() || whole.onlyDoubts()) {
            return whole;
        }
        var snippet = TokenizedSnippet.of(unit);
        var tokens = snippet.tokens();
        var rest = new StringBuilder(unit);
        int enumStart = -1;
        boolean inBody = false;
        boolean tookOne = false;
        for (int token = 0; token < tokens.count(); token++) {
            if (inBody && tokens.type(token) == JavaLexer.ENUM) {
                enumStart = tokens.start(token);
            } else if (tokens.type(token) == JavaLexer.LBRACE) {
                inBody = true;
            }
            if (enumStart >= 0 && tokens.type(token) == JavaLexer.LBRACE) {
                token = snippet.brackets().after(token) - 1;
                int end = tokens.end(token);
                SyntaxCheckResult inner = check(unit.substring(enumStart, end));
                if (!inner.accepts()) {
                    return inner.movedBy(enumStart);
                }
                rest.replace(enumStart, end, standIn(end - enumStart));
                enumStart = -1;
                tookOne = true;
            }
        }
        return tookOne ? parse(rest.toString()) : whole;
    }

    /** A placeholder declaration of the same length as an enum, valid in its place and after its modifiers. */
    private static String standIn(int length) {
        return ("int a=0;" + " ".repeat(length)).substring(0, length);
    }

    private static SyntaxCheckResult parse(String unit) {
        ParserConfiguration configuration = new ParserConfiguration()
                .setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_25)
                .setAttributeComments(false)
                .setTabSize(1);
        List<Problem> problems;
        try {
            problems = new JavaParser(configuration).parse(unit).getProblems();
        } catch (StackOverflowError tooDeep) {
            return SyntaxCheckResult.CANNOT_TELL;
        }
        return problems.isEmpty() ? SyntaxCheckResult.VALID : explain(unit, problems.get(0));
    }

    private static SyntaxCheckResult explain(String unit, Problem problem) {
        if (problem.getCause().orElse(null) instanceof ParseException failure && failure.currentToken != null) {
            Token found = failure.currentToken.next;
            return SyntaxCheckResult.refusal(offset(unit, found.beginLine, found.beginColumn), expectation(failure));
        }
        Optional<Position> position = problem.getLocation()
                .flatMap(tokens -> tokens.getBegin().getRange())
                .map(range -> range.begin);
        if (position.isEmpty()) {
            // JavaParser's lexer gives the position only in its message.
            var place = Pattern.compile("line (\\d+), column (\\d+)").matcher(problem.getMessage());
            if (!place.find()) {
                return SyntaxCheckResult.CANNOT_TELL;
            }
            int offset = offset(unit, Integer.parseInt(place.group(1)), Integer.parseInt(place.group(2)));
            return SyntaxCheckResult.refusal(offset, "malformed literal");
        }
        String sentence = problem.getMessage().split("\\.(\\s|$)|\\R", 2)[0];
        String phrase = sentence.substring(0, 1).toLowerCase(Locale.ROOT) + sentence.substring(1);
        return SyntaxCheckResult.doubt(offset(unit, position.get().line, position.get().column), phrase);
    }

    /** JavaParser lists every operator that could follow. Only a missing bracket or semicolon is worth suggesting. */
    private static String expectation(ParseException failure) {
        Set<String> expected = new HashSet<>();
        for (int[] sequence : failure.expectedTokenSequences) {
            expected.add(failure.tokenImage[sequence[0]]);
        }
        for (String closer : List.of("\")\"", "\"]\"", "\";\"")) {
            if (expected.contains(closer) && !expected.contains("<IDENTIFIER>")) {
                return SyntaxCheckResult.EXPECTED + closer;
            }
        }
        return SyntaxCheckResult.UNEXPECTED;
    }

    private static int offset(String unit, int line, int column) {
        int lineStart = 0;
        for (int passed = 1; passed < line && unit.indexOf('\n', lineStart) >= 0; passed++) {
            lineStart = unit.indexOf('\n', lineStart) + 1;
        }
        return Math.min(unit.length(), lineStart + Math.max(0, column - 1));
    }
}
