package sheets.core.identity;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The matches confirmed so far, which serve as context for scoring the remaining candidates. */
final class Pairing {
    private final Map<Long, Long> origins = new HashMap<>();
    private final Set<Long> taken = new HashSet<>();
    private final Map<Route, Integer> traffic = new HashMap<>();

    /** A move from an old container to a new one, each given by the key that its members refer to it by. */
    private record Route(long from, long to) {}

    void settle(long oldKey, long newKey) {
        origins.put(newKey, oldKey);
        taken.add(oldKey);
        taken.add(newKey);
    }

    void pair(Specimen old, Specimen fresh) {
        settle(old.key(), fresh.key());
        traffic.merge(new Route(old.container(), fresh.container()), 1, Integer::sum);
    }

    boolean isFree(Specimen specimen) {
        return !taken.contains(specimen.key());
    }

    /** The old key that a new fragment is matched with, or else its own key. */
    long oldKeyOf(long newKey) {
        return origins.getOrDefault(newKey, newKey);
    }

    boolean shareContainer(Specimen old, Specimen fresh) {
        return old.container() != 0 && old.container() == oldKeyOf(fresh.container());
    }

    /** How many others went from the old one's container to the new one's. */
    int fellowTravellers(Specimen old, Specimen fresh) {
        return old.container() == 0 ? 0 : traffic.getOrDefault(new Route(old.container(), fresh.container()), 0);
    }

    /** On how many sides, from 0 to 2, both have the same neighbour. */
    int neighboursShared(Specimen old, Specimen fresh) {
        return (old.setting().previous() == oldKeyOf(fresh.setting().previous()) ? 1 : 0)
                + (old.setting().next() == oldKeyOf(fresh.setting().next()) ? 1 : 0);
    }

    Map<Long, Long> origins() {
        return origins;
    }
}
