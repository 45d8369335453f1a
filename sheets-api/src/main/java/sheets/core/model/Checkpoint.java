package sheets.core.model;

import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * One step of the history.
 *
 * @param origin the window that made it, or {@code ""}
 * @param fragments those whose text, entries or attributes it changed
 */
public record Checkpoint(
        long number, String label, Instant time, String origin, State state, List<FragmentId> fragments) {

    /** Whether a step is in effect. */
    public enum State {
        DONE,
        UNDONE,
        /** In effect, and passed over by undo. */
        SKIPPED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
