package sheets.core.query;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.files.text.DeadlineCharSequence;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.TextRange;
import sheets.core.term.OwnTextSearch;

/** Searches with a user's regular expression, and stops it if it takes too long. Not thread-safe. */
final class TimeLimitedRegex {
    /** The total time that slow fragments may take beyond their free time, however large the project is. */
    private static final long BUDGET_NANOS = 5_000_000_000L;

    private static final long FREE_NANOS_PER_FRAGMENT = 20_000_000;

    private final Pattern pattern;
    private long budget = BUDGET_NANOS;

    TimeLimitedRegex(Pattern pattern) {
        this.pattern = pattern;
    }

    boolean isFoundIn(Fragment fragment) {
        List<String> pieces = fragment.ownText();
        return limited(
                fragment,
                matcher ->
                        pieces.stream().anyMatch(piece -> matcher.apply(piece).find()));
    }

    List<TextRange> matchesIn(Fragment fragment) {
        return limited(
                fragment,
                matcher -> OwnTextSearch.in(
                        fragment,
                        piece -> matcher.apply(piece)
                                .results()
                                .map(match -> new TextRange(match.start(), match.end()))
                                .toList()));
    }

    /** @param search is given a function that makes a matcher for a text */
    private <T> T limited(Fragment fragment, Function<Function<String, Matcher>, T> search) {
        long freeUntil = System.nanoTime() + FREE_NANOS_PER_FRAGMENT;
        try {
            Supplier<RuntimeException> stop = () -> stopped(fragment, "it had backtracked for 5 seconds");
            return search.apply(text -> pattern.matcher(new DeadlineCharSequence(text, freeUntil + budget, stop)));
        } catch (StackOverflowError tooDeep) {
            throw stopped(fragment, "it repeats a group more often than Java can follow");
        } finally {
            budget -= Math.max(0, System.nanoTime() - freeUntil);
        }
    }

    private Refusal stopped(Fragment fragment, String cause) {
        return new Refusal(
                "The pattern " + pattern + " was stopped in " + fragment.address() + ": " + cause
                        + ". Avoid a repeated group such as (.*)* or (.|\\n)*, or narrow the query with file: or kind: before it.");
    }
}
