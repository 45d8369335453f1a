package sheets.core.term;

import java.util.Collection;
import java.util.List;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/**
 * All that the query language and the help know about one key.
 *
 * @param parameter what the help calls the value, such as {@code IDENTIFIER}; {@link #TARGET} takes a query too
 * @param help what it finds, in a phrase
 */
public record TermDeclaration(String key, String parameter, String help, Dependency dependsOn, Binder binder) {

    /** The parameter of a term whose value is an address, or a query in brackets. */
    public static final String TARGET = "TARGET";

    /** The parameter of a term whose value is an address. A stored query binds it, like a target, by id. */
    public static final String ADDRESS = "ADDRESS";

    /** The parameter of a term whose value is the name of a sheet, which is bound by id too. */
    public static final String SHEET = "NAME";

    /** What has to change for the term's answer about a fragment to change. */
    public enum Dependency {
        /** The fragment, the rest of its file, or its plane, attributes or entries. A live sheet retests just those. */
        THE_FRAGMENT_ALONE,
        /** The fragment, or the records kept beside it. A live sheet runs its whole query when the user changes one. */
        RECORDS,
        /** Any file, or git's refs. A live sheet runs its whole query when either changes. */
        GIT_REFS,
        /** Anything. A live sheet with such a term runs its whole query on every commit. */
        OTHER_FRAGMENTS,
        /**
         * Any file, and finding out may take seconds. A live sheet runs its whole query after the commit, and says that
         * it is updating until then. The term's target may be {@link Argument#otherTargets no fragment}.
         */
        COMPILER
    }

    /** Makes the term. */
    public interface Binder {
        Term bind(Argument argument);
    }

    /** What stood after the colon. */
    public interface Argument {

        Snapshot snapshot();

        /** The value, without its quotes. */
        String text();

        /** The fragment at the address, or the results of the query in brackets. */
        List<Fragment> targets();

        /** Whether the value is a query in brackets, whose targets take a search to find. */
        default boolean isQuery() {
            return false;
        }

        /** For a term that depends on the compiler: an address that no fragment has, or those that the query gave. */
        default List<String> otherTargets() {
            return List.of();
        }

        /** Whether it is among the targets, without searching for the others. */
        default boolean isTarget(Fragment fragment) {
            return targets().stream().anyMatch(target -> target.id().equals(fragment.id()));
        }

        /** The targets, in English. */
        String describeTargets();

        /** Throw this to reject the value. The user is shown its column, and the nearest of the valid values. */
        RuntimeException mistake(String message, Collection<String> validValues);
    }
}
