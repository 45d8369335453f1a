package sheets.java.assist;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/**
 * Scores the names that could complete a word. A name gains if it has the expected type, if it accepts the arguments that
 * are already written, if it is declared nearby, and if this file or its neighbours use it in the same way.
 */
final class CompletionRanker {
    static final double HAS_EXPECTED_TYPE = 4;
    static final double DEPRECATED = -2;

    private static final double FITS_ARGUMENTS = 8;
    private static final double HAS_EXPECTED_NAME = 2;
    private static final double LOCAL = 3;
    private static final double FIELD = 1.5;
    private static final double OF_OBJECT = -1;
    private static final double PER_PARAMETER = -0.01;
    private static final double HAS_NO_VALUE = -3;
    private static final double USED_BY_NEIGHBOURS = 0.3;

    private final CompletionPosition position;
    private final NearbyCodeUsage nearby;
    private final Map<String, Double> usage = new HashMap<>();

    CompletionRanker(CompletionPosition position, NearbyCodeUsage nearby) {
        this.position = position;
        this.nearby = nearby;
        countUses(position.unit().tokens(), position.before() + 1);
    }

    /** What a word gains from its other uses in the file. */
    double ofUses(String word) {
        return Math.log1p(usage.getOrDefault(word, 0.0));
    }

    /** @param arguments the types of those that follow the word, if it is already called */
    double of(
            CompilationAroundCaret atCaret,
            VisibleNameFinder.Candidate candidate,
            CompletionExpectation expected,
            Optional<List<Optional<TypeMirror>>> arguments) {
        Element element = candidate.element();
        String name = candidate.name();
        double score = ofUses(name) + (atCaret.javac().elements().isDeprecated(element) ? DEPRECATED : 0);
        if (position.isQualified()) {
            score += USED_BY_NEIGHBOURS * Math.log1p(nearby.ofMember(name));
        } else if (element instanceof VariableElement) {
            score += element.getKind().isField() ? FIELD : LOCAL;
        }
        TypeMirror value = candidate.type();
        if (element instanceof ExecutableElement routine && value instanceof ExecutableType type) {
            value = type.getReturnType();
            score += PER_PARAMETER * routine.getParameters().size();
            score += VisibleNameFinder.isObjects(routine) && !usage.containsKey(name) ? OF_OBJECT : 0;
            if (arguments.isPresent() && new OverloadCandidate(atCaret, routine, type, arguments.get()).fits()) {
                score += FITS_ARGUMENTS;
            }
        }
        if (expected.types().isEmpty()) {
            return score;
        }
        boolean isExpected = (value.getKind() == TypeKind.TYPEVAR && element instanceof ExecutableElement)
                || expected.accepts(atCaret.javac().types(), value);
        return score
                + (isExpected ? HAS_EXPECTED_TYPE + (expected.resembles(name) ? HAS_EXPECTED_NAME : 0) : 0)
                + (value.getKind() == TypeKind.VOID ? HAS_NO_VALUE : 0);
    }

    /** A use weighs more if it is near the caret, and if the same tokens come before it. */
    private void countUses(JavaTokenList tokens, int caret) {
        boolean afterDot = tokens.type(caret - 1) == JavaLexer.DOT;
        String previous = tokens.word(caret - 1);
        String second = tokens.word(caret - 2);
        int typed = position.end() > position.start() ? caret : -1;
        for (int token = position.unit().header().endToken(); token < tokens.count(); token++) {
            if ((tokens.type(token - 1) == JavaLexer.DOT) == afterDot
                    && (tokens.isIdentifier(token) || tokens.isReservedWord(token))
                    && token != typed) {
                double weight = !tokens.is(token - 1, previous) ? 0.05 : tokens.is(token - 2, second) ? 2 : 0.25;
                usage.merge(tokens.word(token), weight * (1 + 200.0 / (100 + Math.abs(token - caret))), Double::sum);
            }
        }
    }
}
