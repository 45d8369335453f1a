package sheets.core.query;

import java.util.List;
import java.util.regex.Pattern;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;

/** Searches with a pattern that the user wrote, and stops it when it runs away. For one thread. */
final class BoundedRegex {
    /** Time spent on the few fragments that are slow adds up to this, however large the project is. */
    private static final long BUDGET_NANOS = 5_000_000_000L;

    private static final long FREE_NANOS_PER_FRAGMENT = 20_000_000;
    private static final int READS_PER_CHECK = 1 << 16;

    private final Pattern pattern;
    private long budget = BUDGET_NANOS;

    BoundedRegex(Pattern pattern) {
        this.pattern = pattern;
    }

    boolean isFoundIn(Fragment fragment) {
        List<String> stretches = fragment.ownText();
        long freeUntil = System.nanoTime() + FREE_NANOS_PER_FRAGMENT;
        try {
            for (String stretch : stretches) {
                if (pattern.matcher(new Watched(stretch, fragment, freeUntil + budget))
                        .find()) {
                    return true;
                }
            }
            return false;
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

    /** A matcher cannot be cancelled, but it keeps asking its text for characters. */
    private final class Watched implements CharSequence {
        private final String text;
        private final Fragment fragment;
        private final long deadline;
        private int reads;

        Watched(String text, Fragment fragment, long deadline) {
            this.text = text;
            this.fragment = fragment;
            this.deadline = deadline;
        }

        @Override
        public char charAt(int index) {
            if (++reads % READS_PER_CHECK == 0 && System.nanoTime() - deadline > 0) {
                throw stopped(fragment, "it had backtracked for 5 seconds");
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
