package sheets.core.expert;

import java.util.List;
import sheets.core.change.Event;
import sheets.core.model.Facts;
import sheets.core.model.Snapshot;

/**
 * Keeps derived facts current from the events of each commit, and within that commit. All that it stores must follow
 * from the project: when it is new, has a new version or has thrown, its tables are emptied and it is asked to rebuild.
 */
public interface Sentinel {

    /** Names its tables, and the facts in {@code Snapshot.facts}. */
    String name();

    int version();

    /** Fills its empty tables. */
    void rebuild(Snapshot project, WritableFacts facts);

    /**
     * Follows one commit, in time proportional to its events. The snapshot shows the project after them. Live sheets are
     * updated next, so their terms see the new facts, and their changes come in a further call.
     */
    void follow(List<Event> events, Snapshot project, WritableFacts facts);

    /** A sentinel's own tables. */
    interface WritableFacts extends Facts {
        void put(String table, String key, String value);

        void remove(String table, String key);
    }
}
