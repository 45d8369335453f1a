package sheets.java.refactor.verify;

import java.util.Map;

/**
 * What a refactoring guarantees, which decides what the verifier checks.
 *
 * @param derivedNames the old and new names of members that have no declaration of their own, such as a record's
 *     accessor or a getter that Lombok adds
 */
public record RefactoringGuarantee(Promise promise, Map<String, String> derivedNames) {
    public static final RefactoringGuarantee SAME_BEHAVIOUR =
            new RefactoringGuarantee(Promise.SAME_BEHAVIOUR, Map.of());

    /** From the strictest to the most lenient. */
    public enum Promise {
        SAME_BEHAVIOUR,
        /** Names that did not resolve may now do so, and abstract methods may be implemented. */
        SUPPLIES_WHAT_IS_MISSING,
        /** The new methods may also override any others. */
        ADDS_OVERRIDES,
        /** Behaviour may change. Only compiler errors count. */
        STILL_COMPILES
    }

    public static RefactoringGuarantee of(Promise promise) {
        return new RefactoringGuarantee(promise, Map.of());
    }

    boolean allows(Promise other) {
        return promise.compareTo(other) >= 0;
    }
}
