package sheets.core.change;

import java.util.List;
import sheets.core.model.FragmentId;

/**
 * The outcome of a transaction, or of one batch of changes read from the files. It is already on disk when it is
 * returned. This is not a git commit.
 *
 * @param results the fragments that the changes returned, in order; see each {@link Change}
 */
public record Commit(String label, List<FragmentId> results, List<Event> events) {

    public Commit {
        results = List.copyOf(results);
        events = List.copyOf(events);
    }
}
