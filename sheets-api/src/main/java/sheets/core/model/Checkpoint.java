package sheets.core.model;

import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * One step of the undo history.
 *
 * @param origin the window that made it, or {@code ""}
 * @param fragments the fragments whose text, entries or attributes it changed
 */
public record Checkpoint(
        long number, String label, Instant time, String origin, State state, List<FragmentId> fragments) {

    public enum State {
        DONE,
        UNDONE,
        /** Still in effect, but undo skips it. */
        SKIPPED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
