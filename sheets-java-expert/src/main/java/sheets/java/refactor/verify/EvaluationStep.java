package sheets.java.refactor.verify;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One thing that happens when a member runs: a read, a write, a call, an allocation or a jump.
 *
 * @param effects without those of a callee in the project
 * @param callee null unless it calls a method or a constructor of the project
 * @param hidden null unless the step stands for project code that runs without being called by name
 * @param guards what decides whether, how often and under what protection it runs, from the outermost inwards
 */
record EvaluationStep(
        RefactoringConflictExcerpt span,
        SideEffects effects,
        @Nullable Callee callee,
        @Nullable HiddenCode hidden,
        Result result,
        Role role,
        Target target,
        List<Guard> guards) {
    /** The object that a step reads, writes, or calls a method of. */
    enum Target {
        /** One that the same member has made. */
        NEW,
        /** Likewise, and it is a collection whose class is the JDK's own. */
        NEW_JDK_COLLECTION,
        /** The member's own object, or one that was made for a final field of that object. */
        THIS,
        /** Any other object, or none. */
        OTHER;

        boolean isNew(boolean thisIsNew) {
            return this == THIS ? thisIsNew : this != OTHER;
        }
    }

    enum Result {
        /** Nothing, a primitive, or a string or a box of which only the contents are read. */
        NO_IDENTITY,
        /** A string or a box, whose identity only {@code ==} can show. */
        VALUE_OBJECT,
        OBJECT
    }

    /** Marks the steps that some checks ignore. */
    enum Role {
        ORDINARY,
        /** A statement that gives a local variable a value, or a jump. A refactoring may write it in another form. */
        REWRITABLE,

        /** An explicit or implicit {@code this(…)} or {@code super(…)}. */
        CHAINS_CONSTRUCTOR
    }

    /** @param part the callee's part; for an implicit constructor, that of its class */
    record Callee(MemberIndexInFile part, String key, String name, boolean isConstructor, boolean mayBeOverridden) {}

    /** Project code that a step may run, though it does not name it. */
    sealed interface HiddenCode {}

    /** The static initializers of a class, which run when it is first used. */
    record ClassInitialization(MemberIndexInFile type) implements HiddenCode {}

    /** The project's overrides of a JDK method whose effects are otherwise known, such as {@code List.size}. */
    record JdkOverrides(String name, String address) implements HiddenCode {}

    /** The {@code next} and {@code hasNext} of the project's iterators, if one of its collections has its own. */
    record CustomIterators() implements HiddenCode {}

    /** A method that the JDK calls on an argument, such as {@code hashCode}. */
    record CalledByJdk(Callee callee) implements HiddenCode {}

    /** One tree can have several steps, which differ in their hidden code. */
    List<@Nullable Object> identityAt(@Nullable FileOffsetPosition position) {
        return Arrays.asList(position, hidden);
    }

    /**
     * A construct around a step.
     *
     * @param origin null if the construct is new
     * @param arm which of its branches the step is in
     */
    record Guard(Sort sort, @Nullable FileOffsetPosition origin, int arm) {
        enum Sort {
            /** At most one of its arms runs. */
            CHOICE,
            /** The arm may be skipped, or follow another. */
            CONDITION,
            LOOP,
            /** A lambda or a local class. */
            DEFERRED,
            TRY,
            LOCK
        }
    }

    boolean isThrowStatement() {
        return effects.has(SideEffects.Trait.JUMPS) && effects.has(SideEffects.Trait.THROWS);
    }

    boolean isIn(Guard.Sort sort) {
        return guards.stream().anyMatch(guard -> guard.sort() == sort);
    }

    /** Whether the two are in different branches of one {@code if} or conditional, and not in a loop. */
    boolean excludes(EvaluationStep other) {
        return guards.stream()
                .filter(own -> own.sort() == Guard.Sort.CHOICE)
                .anyMatch(own -> other.guards.stream()
                        .anyMatch(it -> it.sort() == own.sort()
                                && Objects.equals(it.origin(), own.origin())
                                && it.arm() != own.arm()));
    }
}
