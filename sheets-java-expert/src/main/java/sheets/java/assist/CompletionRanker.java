package sheets.java.assist;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/**
 * Orders the names that are visible at the caret, the most likely first. A name gains if it has the expected type, if it
 * accepts the arguments that are already written, and if the file uses it in the same way, above all nearby.
 */
final class CompletionRanker {

    private static final double FITS_ARGUMENTS = 8;
    private static final double HAS_EXPECTED_TYPE = 4;
    private static final double USED_ON_SAME_RECEIVER = 2;
    private static final double DEPRECATED = -2;

    private final CompilationAroundCaret atCaret;
    private final Types types;
    private final Optional<List<Optional<TypeMirror>>> arguments;
    private final Optional<TypeMirror> expected;
    private final Map<String, Double> usage = new HashMap<>();

    /** @param name the identifier, selection or method reference that ends in the word being typed */
    CompletionRanker(CompilationAroundCaret atCaret, TreePath name) {
        this.atCaret = atCaret;
        types = atCaret.javac().types();
        TreePath user = name.getParentPath();
        if (user.getLeaf() instanceof MethodInvocationTree call
                && call.getMethodSelect().equals(name.getLeaf())) {
            arguments = Optional.of(call.getArguments().stream()
                    .map(it -> atCaret.code().typeOf(new TreePath(user, it)))
                    .toList());
            expected = new ExpectedTypeInferrer(atCaret).of(user);
        } else {
            arguments = Optional.empty();
            boolean isValue = !(name.getLeaf() instanceof MemberReferenceTree);
            expected = isValue ? new ExpectedTypeInferrer(atCaret).of(name) : Optional.empty();
        }
        countUses(atCaret.unit().tokens(), atCaret.unit().tokens().tokenFrom(atCaret.offset()));
    }

    /** The sort is stable, so names with equal scores stay nearest first. */
    List<VisibleNameFinder.Candidate> sort(List<VisibleNameFinder.Candidate> candidates) {
        var scores = new IdentityHashMap<VisibleNameFinder.Candidate, Double>();
        candidates.forEach(candidate -> scores.put(candidate, scoreOf(candidate)));
        return candidates.stream()
                .sorted(Comparator.comparingDouble(candidate -> -requireNonNull(scores.get(candidate))))
                .toList();
    }

    private double scoreOf(VisibleNameFinder.Candidate candidate) {
        Element element = candidate.element();
        double score = atCaret.javac().elements().isDeprecated(element) ? DEPRECATED : 0;
        score += Math.log1p(usage.getOrDefault(candidate.name(), 0.0));
        TypeMirror value = candidate.type();
        if (element instanceof ExecutableElement routine && value instanceof ExecutableType type) {
            value = type.getReturnType();
            if (arguments.isPresent()) {
                var overload = new OverloadCandidate(atCaret, routine, type, arguments.get());
                score += overload.fits() ? FITS_ARGUMENTS : 0;
            }
        }
        return score + (!(element instanceof TypeElement) && isExpected(value) ? HAS_EXPECTED_TYPE : 0);
    }

    /** A statement may drop any result, so it prefers none. */
    private boolean isExpected(TypeMirror value) {
        TypeMirror wanted = expected.orElse(null);
        if (wanted == null || !isValue(wanted) || !isValue(value)) {
            return false;
        }
        return value.getKind() == TypeKind.TYPEVAR || types.isAssignable(types.erasure(value), types.erasure(wanted));
    }

    private static boolean isValue(TypeMirror type) {
        TypeKind kind = type.getKind();
        return kind.isPrimitive() || kind == TypeKind.DECLARED || kind == TypeKind.ARRAY || kind == TypeKind.TYPEVAR;
    }

    /** Weighs each name that follows a dot elsewhere in the file. */
    private void countUses(JavaTokenList tokens, int caret) {
        if (caret < 2 || tokens.type(caret - 1) != JavaLexer.DOT) {
            return;
        }
        String receiver = tokens.word(caret - 2);
        for (int token = 2; token < tokens.count(); token++) {
            if (tokens.type(token - 1) == JavaLexer.DOT && tokens.isIdentifier(token) && token != caret) {
                double weight = tokens.is(token - 2, receiver) ? USED_ON_SAME_RECEIVER : 0.25;
                usage.merge(tokens.word(token), weight * (1 + 200.0 / (100 + Math.abs(token - caret))), Double::sum);
            }
        }
    }
}
