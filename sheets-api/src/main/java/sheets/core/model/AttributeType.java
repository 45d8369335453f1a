package sheets.core.model;

import java.util.function.BiPredicate;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Declares an attribute. Sheets and its experts declare some keys, and users may add any other.
 *
 * @param permits for a list, tests whether the first fragment's list may contain the second
 * @param derivation computes the value of a read-only attribute; null for one that the user sets
 * @param askedOnCreation whether a front end offers to set it when it creates such a fragment
 */
public record AttributeType(
        String key,
        Shape shape,
        String help,
        Predicate<Fragment> appliesTo,
        BiPredicate<Fragment, Fragment> permits,
        @Nullable Derivation derivation,
        boolean askedOnCreation) {

    public enum Shape {
        SCALAR,
        /** Fragments, in the order in which they were given. */
        ORDERED_LIST,
        /** Fragments, whose order means nothing. */
        UNORDERED_LIST
    }

    public interface Derivation {
        AttributeValue of(Fragment fragment, Snapshot snapshot);
    }

    /** A derivation that may take seconds. It runs only when the attribute is requested by name. */
    public interface SlowDerivation extends Derivation {
        AttributeValue of(Fragment fragment, Snapshot snapshot, BooleanSupplier cancelled);

        @Override
        default AttributeValue of(Fragment fragment, Snapshot snapshot) {
            return of(fragment, snapshot, () -> false);
        }
    }

    /** Declares an attribute that the user can set on any fragment, with no constraint. */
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
