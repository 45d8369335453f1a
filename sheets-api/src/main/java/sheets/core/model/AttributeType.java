package sheets.core.model;

import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Declares an attribute. Core and the experts declare some, and any other key is the user's own.
 *
 * @param permits the constraint on a list: given the fragment that has it, which others may be in it
 * @param derivation computes the value, which then cannot be written; null for one that the user writes
 * @param askedOnCreation a front end that makes such a fragment offers to set it
 */
public record AttributeType(
        String key,
        Shape shape,
        String help,
        Predicate<Fragment> appliesTo,
        BiPredicate<Fragment, Fragment> permits,
        @Nullable Derivation derivation,
        boolean askedOnCreation) {

    /** What sort of value it has. */
    public enum Shape {
        SCALAR,
        /** Fragments, in the order in which they were given. */
        ORDERED_LIST,
        /** Fragments, whose order means nothing. */
        UNORDERED_LIST
    }

    /** Computes a value. */
    public interface Derivation {
        AttributeValue of(Fragment fragment, Snapshot snapshot);
    }

    /** Computes a value that may take seconds, and so only when it is asked for by name. */
    public interface SlowDerivation extends Derivation {
        AttributeValue of(Fragment fragment, Snapshot snapshot, BooleanSupplier cancelled);

        @Override
        default AttributeValue of(Fragment fragment, Snapshot snapshot) {
            return of(fragment, snapshot, () -> false);
        }
    }

    /** One that the user writes, on any fragment, with no constraint. */
    public static AttributeType writable(String key, Shape shape, String help) {
        return new AttributeType(key, shape, help, fragment -> true, (owner, other) -> true, null, false);
    }

    public AttributeType derivedBy(Derivation newDerivation) {
        return new AttributeType(key, shape, help, appliesTo, permits, newDerivation, false);
    }

    public AttributeType onlyOn(Predicate<Fragment> test) {
        return new AttributeType(key, shape, help, test, permits, derivation, askedOnCreation);
    }

    public AttributeType constrainedTo(BiPredicate<Fragment, Fragment> constraint) {
        return new AttributeType(key, shape, help, appliesTo, constraint, derivation, askedOnCreation);
    }

    public AttributeType askedForOnCreation() {
        return new AttributeType(key, shape, help, appliesTo, permits, derivation, true);
    }

    public boolean isSlow() {
        return derivation instanceof SlowDerivation;
    }

    public boolean isWritable() {
        return derivation == null;
    }
}
