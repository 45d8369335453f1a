package sheets.core.change;

import java.util.List;
import sheets.core.model.FragmentId;

/**
 * What a transaction, or one batch of catching up with the files, did. It is on disk by the time anyone sees this.
 *
 * @param results the fragments that the changes gave, in order; see each {@link Change}
 */
public record Commit(String label, List<FragmentId> results, List<Event> events) {

    public Commit {
        results = List.copyOf(results);
        events = List.copyOf(events);
    }
}
