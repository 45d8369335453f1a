package sheets.java.refactor.verify;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.Tree;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;
import sheets.java.refactor.verify.AnalyzedExpression.Certainty;
import sheets.java.refactor.verify.AnalyzedExpression.Operand;

/** Checks that every expression is computed with the same types as before, and that constants stay constant. */
record ExpressionTypePreservationCheck(ChangedProgramWithOrigins change, MethodBodyEffectAnalyzer callees) {
    Optional<RefactoringConflict> finding(RefactoringVerifier.ExpressionPair pair) {
        AnalyzedExpression was = pair.before();
        AnalyzedExpression is = pair.after();
        return ofResult(was, is)
                .or(() -> ofConstant(was, is))
                .or(() -> ofOperands(was, is))
                .map(message -> new RefactoringConflict(is.span().place(), message));
    }

    /** Ignores a variable's own type, which its declaration fixes. Only how its value is used matters. */
    private static Optional<String> ofResult(AnalyzedExpression was, AnalyzedExpression is) {
        boolean isVariable =
                Set.of(Tree.Kind.IDENTIFIER, Tree.Kind.MEMBER_SELECT).contains(was.kind());
        if (!isVariable && was.kind() == is.kind() && was.type().differsFrom(is.type())) {
            return Optional.of(changed(was.span(), was.type(), is.type()));
        } else if (was.comparesIdentity() != is.comparesIdentity()
                || (is.comparesIdentity() && boxesIn(is) > boxesIn(was))) {
            return Optional.of(was.span().quote() + " would compare other objects, or objects instead of values.");
        }
        var old = was.target();
        var now = is.target();
        return Optional.of(was.span().quote() + " would pass its variable arguments in another way.")
                .filter(any -> old != null
                        && now != null
                        && was.kind() == is.kind()
                        && old.parameters().equals(now.parameters())
                        && packsDiffer(old.packs(), now.packs()));
    }

    private static boolean packsDiffer(String was, String is) {
        return !was.equals(is) && !was.startsWith("?") && !is.startsWith("?");
    }

    private static long boxesIn(AnalyzedExpression expression) {
        return expression.operands().stream().filter(Operand::boxes).count();
    }

    private Optional<String> ofConstant(AnalyzedExpression was, AnalyzedExpression is) {
        if (was.constant() == is.constant()) {
            return Optional.empty();
        } else if (was.kind() == Tree.Kind.VARIABLE) {
            return Optional.of(was.span().quote() + (was.constant() ? " would no longer be" : " would become")
                    + " a compile-time constant.");
        }
        FileOffsetPosition place = was.span().place();
        return Optional.of(was.span().quote() + " would be another String object, since only constants are shared, and"
                        + " other code may compare it with ==.")
                .filter(any -> was.kind() == Tree.Kind.PLUS
                        && was.type().isString()
                        && is.showsIdentity()
                        && callees.mayMeet(SideEffects.Trait.COMPARES_IDENTITY, change.oldPartAt(place)));
    }

    private static Optional<String> ofOperands(AnalyzedExpression was, AnalyzedExpression is) {
        var target = was.target();
        boolean isUnsure = was.isCall() && target != null && target.certainty() != Certainty.RESOLVED;
        for (int index = 0; index < is.operands().size(); index++) {
            Operand now = is.operands().get(index);
            Operand old = counterpart(was, is, index);
            if (old == null) {
                continue;
            }
            if (isUnsure && !old.type().key().equals(now.type().key())) {
                return Optional.of(old.span().quote() + " would be passed with another type, to a method whose"
                        + " overloads are not known.");
            } else if (!old.type().isPrimitive()
                    && !old.wanted().isPrimitive()
                    && now.wanted().isPrimitive()
                    && !old.wanted().isUnknown()) {
                return Optional.of(old.span().quote() + " would be unboxed, which fails if it is null.");
            } else if (valueChanges(old, now, was)) {
                String converted = old.span().quote() + " would be converted to "
                        + now.wanted().name() + ".";
                boolean isRetyped = old.type().differsFrom(now.type());
                return Optional.of(isRetyped ? changed(old.span(), old.type(), now.type()) : converted);
            }
        }
        return Optional.empty();
    }

    private static boolean valueChanges(Operand old, Operand now, AnalyzedExpression user) {
        if (old.wanted().isPrimitive() && now.wanted().isPrimitive()) {
            // Both are converted, which gives the same unless one was rounded on the way.
            boolean isRounded =
                    old.wanted().differsFrom(now.wanted()) && now.wanted().primitive() == TypeKind.FLOAT;
            return isRounded
                    || (old.type().differsFrom(now.type())
                            && !(old.type().isWholeNumber() && now.type().isWholeNumber())
                            && old.type().differsFrom(old.wanted())
                            && now.type().differsFrom(now.wanted()));
        }
        // An operator's own type shows whether a wider whole number changes its result.
        boolean isOperator = BinaryTree.class.isAssignableFrom(user.kind().asInterface())
                || CompoundAssignmentTree.class.isAssignableFrom(user.kind().asInterface());
        return old.type().differsFrom(now.type())
                && !(isOperator && old.type().isWholeNumber() && now.type().isWholeNumber());
    }

    /** The matching old operand: the one with the same origin, or else the one at the same index. */
    private static @Nullable Operand counterpart(AnalyzedExpression was, AnalyzedExpression is, int index) {
        FileOffsetPosition origin = is.operands().get(index).span().origin();
        Operand same = was.operands().stream()
                .filter(it -> it.span().place().equals(origin))
                .findFirst()
                .orElse(null);
        var old = was.target();
        var now = is.target();
        boolean sameShape = was.operands().size() == is.operands().size()
                && (old == null || now == null || old.parameters().equals(now.parameters()));
        return same != null || !sameShape ? same : was.operands().get(index);
    }

    private static String changed(RefactoringConflictExcerpt code, ExpressionValueType was, ExpressionValueType is) {
        return "The type of " + code.quote() + " would change from " + was.name() + " to " + is.name() + ".";
    }
}
