package sheets.core.term;

import java.util.Collection;
import java.util.List;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/**
 * Declares one query key, such as {@code uses:}, for the query parser and the help.
 *
 * @param parameter the value's name in the help, such as {@code IDENTIFIER}; with {@link #TARGET}, the value may also
 *     be a query
 * @param help a phrase that says what the term finds
 */
public record TermDeclaration(String key, String parameter, String help, Dependency dependsOn, Binder binder) {

    /** The parameter of a term whose value is an address, or a query in brackets. */
    public static final String TARGET = "TARGET";

    /** The parameter of a term whose value is an address. A stored query refers to that fragment by id. */
    public static final String ADDRESS = "ADDRESS";

    /** The parameter of a term whose value is a sheet's name. A stored query refers to that sheet by id. */
    public static final String SHEET = "NAME";

    /** What a term's result for a fragment depends on, which decides when live sheets are recomputed. */
    public enum Dependency {
        /** Only the fragment's file, plane, attributes or entries. A live sheet retests only the fragments affected. */
        THE_FRAGMENT_ALONE,
        /** The fragment, or its records. A live sheet reruns its whole query when the user changes a record. */
        RECORDS,
        /** Any file, or git's refs. A live sheet runs its whole query when either changes. */
        GIT_REFS,
        /** Anything. A live sheet with such a term runs its whole query on every commit. */
        OTHER_FRAGMENTS,
        /**
         * Any file, and evaluating the term may take seconds. A live sheet reruns its whole query after the commit, and
         * shows that it is updating until then. The term's target may be {@link Argument#otherTargets outside the
         * project}.
         */
        COMPILER
    }

    public interface Binder {
        Term bind(Argument argument);
    }

    /** The value after the colon in {@code key:value}. */
    public interface Argument {

        Snapshot snapshot();

        /** The value, without its quotes. */
        String text();

        /** The fragment at the address, or the results of the query in brackets. */
        List<Fragment> targets();

        /** Whether the value is a query in brackets, so that finding its targets needs a search. */
        default boolean isQuery() {
            return false;
        }

        /**
         * For a term that depends on the compiler, the addresses of targets that are not fragments: the given address,
         * or those that the query returned.
         */
        default List<String> otherTargets() {
            return List.of();
        }

        /** Whether a fragment is one of the targets. Avoids searching for all of them where possible. */
        default boolean isTarget(Fragment fragment) {
            return targets().stream().anyMatch(target -> target.id().equals(fragment.id()));
        }

        /** The targets, in English. */
        String describeTargets();

        /** Returns the exception to throw for an invalid value. It shows the column and the closest valid value. */
        RuntimeException mistake(String message, Collection<String> validValues);
    }
}
