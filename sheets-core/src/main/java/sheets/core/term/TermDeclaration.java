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

    /** What has to change for the term's answer about a fragment to change. */
    public enum Dependency {
        THE_FRAGMENT_ALONE,
        OTHER_FRAGMENTS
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

        /** The targets, in English. */
        String describeTargets();

        /** Throw this to reject the value. The user is shown its column, and the nearest of the valid values. */
        RuntimeException mistake(String message, Collection<String> validValues);
    }
}
