package sheets.core.files.identity;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** The matches confirmed so far, which serve as context for scoring the remaining candidates. */
final class ConfirmedMatches {
    private final Map<Long, Long> origins = new HashMap<>();
    private final Set<Long> taken = new HashSet<>();
    private final Map<ContainerMove, Integer> moveCounts = new HashMap<>();

    /** A move from an old container to a new one, each given by the key that its members refer to it by. */
    private record ContainerMove(long from, long to) {}

    void addKnownPair(long oldKey, long newKey) {
        origins.put(newKey, oldKey);
        taken.add(oldKey);
        taken.add(newKey);
    }

    void pair(MatchCandidate old, MatchCandidate fresh) {
        addKnownPair(old.key(), fresh.key());
        moveCounts.merge(new ContainerMove(old.container(), fresh.container()), 1, Integer::sum);
    }

    boolean isFree(MatchCandidate candidate) {
        return !taken.contains(candidate.key());
    }

    /** The old key that a new fragment is matched with, or else its own key. */
    long oldKeyOf(long newKey) {
        return origins.getOrDefault(newKey, newKey);
    }

    boolean shareContainer(MatchCandidate old, MatchCandidate fresh) {
        return old.container() != 0 && old.container() == oldKeyOf(fresh.container());
    }

    /** How many others went from the old one's container to the new one's. */
    int countSameMoves(MatchCandidate old, MatchCandidate fresh) {
        return old.container() == 0
                ? 0
                : moveCounts.getOrDefault(new ContainerMove(old.container(), fresh.container()), 0);
    }

    /** On how many sides, from 0 to 2, both have the same neighbour. */
    int neighboursShared(MatchCandidate old, MatchCandidate fresh) {
        return (old.setting().previous() == oldKeyOf(fresh.setting().previous()) ? 1 : 0)
                + (old.setting().next() == oldKeyOf(fresh.setting().next()) ? 1 : 0);
    }

    Map<Long, Long> origins() {
        return origins;
    }
}
