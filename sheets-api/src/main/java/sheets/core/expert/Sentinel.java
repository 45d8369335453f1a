package sheets.core.expert;

import java.util.List;
import sheets.core.change.Event;
import sheets.core.model.Facts;
import sheets.core.model.Snapshot;

/**
 * Keeps derived facts up to date. It receives the events of each commit, and its writes are part of that commit.
 *
 * <p>Everything that it stores must be computable from the project. When a sentinel is new, has a new version or has
 * thrown an exception, Sheets empties its tables and calls {@link #rebuild}.
 */
public interface Sentinel {

    /** The sentinel's name, which is used for its tables and passed to {@code Snapshot.facts}. */
    String name();

    int version();

    /** Fills the sentinel's empty tables from the whole project. */
    void rebuild(Snapshot project, WritableFacts facts);

    /**
     * Updates the tables for one commit. It should take time proportional to the number of events. The snapshot shows
     * the project after the events. Live sheets are updated afterwards, so their queries see the new facts, and their
     * changes arrive in another call.
     */
    void follow(List<Event> events, Snapshot project, WritableFacts facts);

    /** A sentinel's own tables. */
    interface WritableFacts extends Facts {
        void put(String table, String key, String value);

        void remove(String table, String key);
    }
}
