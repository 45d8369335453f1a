package sheets.java.refactor.verify;

import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What running some code can read, write or otherwise do. Immutable. */
record SideEffects(Set<Location> reads, Set<Location> writes, Set<Trait> traits) {
    static final SideEffects NONE = new SideEffects(Set.of(), Set.of(), Set.of());

    /** The effects assumed for code that cannot be analysed. */
    static final SideEffects UNKNOWN =
            NONE.with(Trait.UNKNOWN, Trait.REACHES_OUTSIDE, Trait.CALLS_PROJECT, Trait.THROWS, Trait.ALLOCATES);

    /** The effects of a lock or a volatile field, around which other threads may change anything. */
    static final SideEffects SYNCHRONIZES = UNKNOWN.without(Trait.REACHES_OUTSIDE);

    /** Something other than reading and writing. */
    enum Trait {
        THROWS,
        /** A {@code return}, {@code break}, {@code continue} or {@code yield}. */
        JUMPS,
        ALLOCATES,
        /** It may read and write anything but local variables and final fields. */
        UNKNOWN,
        /** Its unknown effects may go beyond the objects that it is given, as those of {@code List.add} do not. */
        REACHES_OUTSIDE,
        /** It may run the lambdas and method references that it is given. */
        RUNS_FUNCTIONS,
        /** It reads the contents of its arguments, and not only those of the object that it works on. */
        READS_ARGUMENTS,

        /** It may run any of the project's code, and so read final fields too. */
        CALLS_PROJECT,
        /** It can tell two equal strings or boxes apart, as {@code ==} does. */
        COMPARES_IDENTITY,
        /** It uses a raw type or an unchecked cast, so a {@code List<String>} may come to hold something else. */
        UNCHECKED,
        /** The compiler adds a cast to its result, whose declared type is a type variable. */
        CASTS_RESULT,
        /** It is a method reference, or a lambda whose receiver has been checked for null already. */
        CHECKS_RECEIVER
    }

    /** The kinds of state that the analysis distinguishes. */
    enum Sort {
        LOCAL,
        FINAL_FIELD,
        FIELD,
        ARRAY_ELEMENTS,
        /** All fields and array elements, as a collection of an unknown class may use. */
        HEAP,
        STRING_BUILDERS,
        /** The default locale, the default time zone and the system properties. */
        SETTINGS,
        /** Output and system settings. */
        OUTSIDE
    }

    /**
     * A variable, or all state of one kind. A field means that field in every object.
     *
     * @param staticOwner the key of the class of a static field, and otherwise empty
     * @param isMutable whether it is a static field whose object may change, as a list does
     */
    record Location(Sort sort, String key, String staticOwner, boolean isMutable) {
        static Location all(Sort sort) {
            return new Location(sort, "", "", false);
        }

        /** Whether it is something that code outside a class can see or change while the class is not initialized. */
        boolean isOutside(MemberIndexInFile type) {
            return sort == Sort.OUTSIDE
                    || sort == Sort.SETTINGS
                    || !(staticOwner.isEmpty() || staticOwner.startsWith(type + "/"));
        }

        boolean isShared() {
            return sort != Sort.LOCAL && sort != Sort.FINAL_FIELD;
        }

        boolean overlaps(Location other) {
            return equals(other) || (sort == Sort.HEAP && other.isOnHeap()) || (other.sort == Sort.HEAP && isOnHeap());
        }

        private boolean isOnHeap() {
            return sort == Sort.FIELD || sort == Sort.ARRAY_ELEMENTS || sort == Sort.HEAP;
        }

        private boolean isInAnObject() {
            return staticOwner.isEmpty() && (isOnHeap() || sort == Sort.STRING_BUILDERS);
        }
    }

    SideEffects with(Trait... more) {
        return plus(new SideEffects(Set.of(), Set.of(), Set.of(more)));
    }

    SideEffects throwingIf(boolean mayThrow) {
        return mayThrow ? with(Trait.THROWS) : this;
    }

    SideEffects without(Trait trait) {
        return new SideEffects(reads, writes, filter(traits, it -> it != trait));
    }

    SideEffects reading(Location location) {
        return new SideEffects(union(reads, Set.of(location)), writes, traits);
    }

    SideEffects writing(Location location) {
        return new SideEffects(reads, union(writes, Set.of(location)), traits);
    }

    SideEffects plus(SideEffects other) {
        return new SideEffects(union(reads, other.reads), union(writes, other.writes), union(traits, other.traits));
    }

    /** The effects that a caller can observe, without local variables and jumps. */
    SideEffects fromOutside() {
        Predicate<Location> isVisible = it -> it.sort != Sort.LOCAL;
        return new SideEffects(filter(reads, isVisible), filter(writes, isVisible), traits).without(Trait.JUMPS);
    }

    /** What a caller can observe of a step that works on an object which was made during the call. */
    SideEffects onNewObject() {
        return new SideEffects(
                has(Trait.READS_ARGUMENTS) ? reads : Set.of(), filter(writes, it -> it.sort == Sort.OUTSIDE), traits);
    }

    /**
     * Only the reads and writes of locations that pass a test. Code that takes an object from such a static field is
     * assumed to do to that object whatever it does to any.
     */
    SideEffects seenIn(Predicate<Location> test) {
        Set<Location> objects = filter(reads, test.and(Location::isMutable));
        boolean changesContents = has(Trait.UNKNOWN) || writes.stream().anyMatch(Location::isInAnObject);
        boolean isUnknown = has(Trait.REACHES_OUTSIDE) || (changesContents && !objects.isEmpty());
        Set<Location> contents = objects.stream()
                .filter(any -> reads.stream().anyMatch(Location::isInAnObject))
                .map(it -> new Location(Sort.HEAP, it.key, it.staticOwner, false))
                .collect(Collectors.toSet());
        return new SideEffects(
                union(filter(reads, test.and(Location::isShared)), contents),
                filter(writes, test),
                isUnknown ? Set.of(Trait.UNKNOWN, Trait.REACHES_OUTSIDE) : Set.of());
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    boolean hasSideEffect() {
        return has(Trait.UNKNOWN) || !writes.isEmpty();
    }

    boolean readsSharedState() {
        return has(Trait.UNKNOWN) || reads.stream().anyMatch(Location::isShared);
    }

    /** Whether this may change something that the other reads or changes. */
    boolean affects(SideEffects other) {
        if (has(Trait.UNKNOWN)
                && (other.readsSharedState() || other.writes.stream().anyMatch(Location::isShared))) {
            return true;
        }
        return writes.stream()
                .anyMatch(written -> (written.isShared() && other.has(Trait.UNKNOWN))
                        || (written.sort == Sort.FINAL_FIELD && other.has(Trait.CALLS_PROJECT))
                        || Stream.concat(other.reads.stream(), other.writes.stream())
                                .anyMatch(written::overlaps));
    }

    /**
     * Whether running the two in the other order could give another outcome. Which of two exceptions comes first is not
     * counted.
     *
     * @param mayBeCaught whether a {@code try} could go on to look at local variables
     */
    boolean clashesWith(SideEffects other, boolean mayBeCaught) {
        return affects(other)
                || other.affects(this)
                || mayCutOff(other, mayBeCaught)
                || other.mayCutOff(this, mayBeCaught);
    }

    private boolean mayCutOff(SideEffects other, boolean mayBeCaught) {
        return has(Trait.JUMPS)
                ? other.hasSideEffect() || other.has(Trait.THROWS)
                : has(Trait.THROWS) && (mayBeCaught ? other : other.fromOutside()).hasSideEffect();
    }

    private static <T> Set<T> union(Set<T> some, Set<T> others) {
        return some.containsAll(others)
                ? some
                : Stream.concat(some.stream(), others.stream()).collect(Collectors.toSet());
    }

    private static <T> Set<T> filter(Set<T> all, Predicate<T> test) {
        return all.stream().filter(test).collect(Collectors.toSet());
    }
}
