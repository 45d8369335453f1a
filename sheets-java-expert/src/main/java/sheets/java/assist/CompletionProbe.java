package sheets.java.assist;

import com.sun.source.tree.InstanceOfTree;
import com.sun.source.util.TreePath;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.lang.model.SourceVersion;
import sheets.java.assist.CompletionPosition.Sort;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.lex.JavaTokenList;

/** Compiles the code at the caret with a placeholder for the word, and with whatever the code needs to parse. */
final class CompletionProbe {
    static final String NAME = "$caret$";
    private static final String ARGUMENT = "$argument$";
    private static final String DECLARED = " $declared$";

    private CompletionProbe() {}

    static <T> Optional<T> compile(
            JavaProgramSnapshot program,
            CompletionPosition position,
            int caret,
            Function<CompilationAroundCaret, Optional<T>> reader) {
        if (position.sort() == Sort.ANNOTATION || position.annotationBracket().isPresent()) {
            return CompilationAroundCaret.onText(
                    program, position.unit(), withWholeAnnotation(position), position.start(), reader);
        }
        var from = new DraftOverlay.FileOffset(position.unit(), position.start());
        // The rest of the word after the caret is not edited, and must not be parsed as part of the placeholder.
        boolean beforeStatement = SourceVersion.isKeyword(position.unit().text().substring(caret, position.end()));
        return beforeStatement && position.sort().allowsValues()
                ? CompilationAroundCaret.onUnfinished(program, from, caret, NAME + "; ", position.start(), reader)
                : CompilationAroundCaret.onUnfinished(
                        program, from, position.end(), NAME + endingAt(position), position.start(), reader);
    }

    /** Whether a name exists only in the compiled text, or is derived from one that does. */
    static boolean isPlaceholder(String name) {
        return name.contains(NAME) || name.contains(DECLARED.strip());
    }

    private static String endingAt(CompletionPosition position) {
        JavaTokenList tokens = position.unit().tokens();
        boolean inParentheses = tokens.is(position.reader().openBracket(position.before()), "(");
        return switch (position.sort()) {
            case NEW -> position.isFollowedBy("(<[.") ? "" : "()";
            case CLASS_BODY -> position.endsLine() ? DECLARED + "()" : "";
            case DECLARED_NAME -> "()";
            case CASE_LABEL -> position.endsLine() ? ":" : "";
            case TYPE, EXCEPTION ->
                inParentheses && (position.endsLine() || position.isFollowedBy("),")) ? DECLARED : "";
            case EXPRESSION -> endsPlainArgument(position) ? " instanceof " + ARGUMENT : "";
            default -> "";
        };
    }

    /**
     * An argument of an unknown type fits every overload, and javac takes a long time to compare the hundred of a method such as
     * {@code assertThat}. So the argument is made a boolean, unless it may be a lambda or a method reference.
     */
    private static boolean endsPlainArgument(CompletionPosition position) {
        JavaTokenList tokens = position.unit().tokens();
        int open = position.reader().openBracket(position.before());
        return position.isFollowedBy("),")
                && tokens.is(open, "(")
                && tokens.isIdentifier(open - 1)
                && IntStream.rangeClosed(open, position.before())
                        .noneMatch(token -> position.reader().isAny(token, ">", ":"));
    }

    /** An expression with what {@link #compile} added to it. */
    static TreePath asCompiled(TreePath value) {
        return AnalyzedSourceFile.parentOf(value) instanceof InstanceOfTree test
                        && CompilationAroundCaret.nameOf(test.getType()).equals(ARGUMENT)
                ? value.getParentPath()
                : value;
    }

    /** An annotation is often typed before the declaration that it belongs to. */
    private static String withWholeAnnotation(CompletionPosition position) {
        JavaTokenList tokens = position.unit().tokens();
        var text = new StringBuilder(position.unit().text());
        int next = tokens.tokenFrom(position.end());
        int open = position.annotationBracket().orElse(position.isFollowedBy("(") ? next : BackwardTokenReader.NONE);
        boolean isClosed = open != BackwardTokenReader.NONE && tokens.closingParenthesis(open) < tokens.count();
        next = isClosed ? tokens.closingParenthesis(open) + 1 : next;
        if (next == tokens.count()) {
            text.append("\nclass").append(DECLARED).append(" {}");
        } else if (position.reader().isAny(next, "}", ")", ",")) {
            text.insert(tokens.originalStart(next), " int" + DECLARED + (tokens.is(next, "}") ? " = 0;" : ""));
        }
        String closer = position.annotationBracket().isPresent() && !isClosed ? ")" : "";
        return text.replace(position.start(), position.end(), NAME + closer).toString();
    }
}
