package sheets.java.refactor.verify;

import com.sun.source.tree.Tree;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The compiler's analysis of one expression, or of a statement that consumes a value.
 *
 * @param target null unless it is a name, a call or a lambda
 * @param constant whether it is a constant expression
 * @param showsIdentity whether the object itself may be kept or compared, and not only its contents read
 * @param operands the values that it consumes, in their order
 */
record AnalyzedExpression(
        RefactoringConflictExcerpt span,
        Tree.Kind kind,
        @Nullable Target target,
        ExpressionValueType type,
        boolean constant,
        boolean showsIdentity,
        List<Operand> operands) {

    /** How sure the compiler is of a target. */
    enum Certainty {
        RESOLVED,
        /** One of several overloads, chosen while the type of an argument or a parameter was unknown. */
        GUESSED,
        /** Not resolved, so it may be anything with that name. */
        UNKNOWN,
        /** Not resolved, and known not to be the project's: a member of a missing library's class, for example. */
        FOREIGN
    }

    /**
     * What a name or a call refers to.
     *
     * @param overridden the keys of the methods that it overrides, a call of which runs the same code
     * @param receiver for an instance member with nothing before it, the keys of the class whose {@code this} it uses and
     *     then of that class's supertypes
     * @param parameters the erased parameter types of what is called
     * @param packs the element type, if the call packs its last arguments into an array
     * @param handled for a call that is not resolved, the checked exceptions that it is allowed to throw
     */
    record Target(
            String name,
            String key,
            String label,
            Set<String> overridden,
            Certainty certainty,
            List<String> receiver,
            String parameters,
            String packs,
            Set<String> handled) {

        boolean isResolved() {
            return certainty == Certainty.RESOLVED || certainty == Certainty.GUESSED;
        }
    }

    /**
     * A value that an expression consumes.
     *
     * @param wanted the type that it is converted to, where a declaration gives that
     * @param boxes whether it is a cast that makes a box
     */
    record Operand(
            RefactoringConflictExcerpt span, ExpressionValueType type, ExpressionValueType wanted, boolean boxes) {}

    boolean isCall() {
        return kind == Tree.Kind.METHOD_INVOCATION || kind == Tree.Kind.NEW_CLASS || kind == Tree.Kind.MEMBER_REFERENCE;
    }

    /** Whether it is an {@code ==} or {@code !=} between two references, neither of them {@code null}. */
    boolean comparesIdentity() {
        return (kind == Tree.Kind.EQUAL_TO || kind == Tree.Kind.NOT_EQUAL_TO)
                && operands.stream()
                        .noneMatch(it -> it.type.isPrimitive() || it.type.key().equals("NULL"));
    }
}
