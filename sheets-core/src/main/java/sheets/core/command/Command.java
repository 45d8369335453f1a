package sheets.core.command;

import sheets.core.model.Snapshot;

/**
 * Something that the user can ask for by name.
 *
 * @param name lasting, in lower case with hyphens; key bindings refer to it
 * @param title as a menu shows it
 */
public record Command(String name, String title, Planner planner) {

    /** Works out what to do. It may read the disk, so it never runs on Swing's thread. */
    public interface Planner {
        Plan plan(Snapshot snapshot, Request request);
    }
}
