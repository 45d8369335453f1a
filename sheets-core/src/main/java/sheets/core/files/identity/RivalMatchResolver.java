package sheets.core.files.identity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Chooses among competing matches: the strongest wins, and none wins if two are about equally strong. */
final class RivalMatchResolver {
    private final ConfirmedMatches matches;
    private final List<FragmentMatchScorer> claims;
    private final Map<Long, List<FragmentMatchScorer>> byKey = new HashMap<>();
    private final Set<Long> inDoubt = new HashSet<>();

    RivalMatchResolver(List<FragmentMatchScorer> cases, ConfirmedMatches matches) {
        this.matches = matches;
        List<FragmentMatchScorer> open = cases.stream().filter(this::isOpen).toList();
        open.forEach(claim -> claim.consider(matches));
        claims = open.stream()
                .filter(FragmentMatchScorer::suffices)
                .sorted(Comparator.comparingDouble(claim -> -claim.rank()))
                .toList();
        for (FragmentMatchScorer claim : claims) {
            byKey.computeIfAbsent(claim.old.key(), key -> new ArrayList<>()).add(claim);
            byKey.computeIfAbsent(claim.fresh.key(), key -> new ArrayList<>()).add(claim);
        }
    }

    /** Returns whether it paired any. */
    boolean decide() {
        boolean any = false;
        Predicate<FragmentMatchScorer> eligible = claim -> isOpen(claim) && !isExtraction(claim);
        for (FragmentMatchScorer claim : claims) {
            if (!eligible.test(claim) || inDoubt.contains(claim.old.key()) || inDoubt.contains(claim.fresh.key())) {
                continue;
            }
            boolean contested = false;
            for (long key : List.of(claim.old.key(), claim.fresh.key())) {
                for (FragmentMatchScorer rival : claimsTo(key)) {
                    if (rival.rank() < claim.rank() - claim.margin()) {
                        break;
                    }
                    if (!rival.equals(claim) && eligible.test(rival)) {
                        contested = true;
                        inDoubt.addAll(List.of(claim.old.key(), claim.fresh.key(), rival.old.key(), rival.fresh.key()));
                    }
                }
            }
            if (!contested) {
                matches.pair(claim.old, claim.fresh);
                any = true;
            }
        }
        return any;
    }

    /** Detects Extract Method: the old fragment keeps its name, and now calls the new one that has its body. */
    private boolean isExtraction(FragmentMatchScorer claim) {
        String name = claim.fresh.label().name();
        return !claim.isTogetherByName()
                && !claim.old.traits().body.holds(name)
                && claimsTo(claim.old.key()).stream()
                        .anyMatch(stayer -> stayer.isTogetherByName()
                                && matches.isFree(stayer.fresh)
                                && stayer.fresh.traits().body.holds(name));
    }

    private List<FragmentMatchScorer> claimsTo(long key) {
        return byKey.getOrDefault(key, List.of());
    }

    private boolean isOpen(FragmentMatchScorer claim) {
        return matches.isFree(claim.old) && matches.isFree(claim.fresh);
    }
}
