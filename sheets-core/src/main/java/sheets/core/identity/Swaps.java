package sheets.core.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import sheets.core.text.Words;

/**
 * Corrects a match by address when a name has passed to other code: the old code continues under another name, or other
 * old code has taken its name. Extractions and inlinings do not count.
 */
final class Swaps {
    private static final int FEWEST_WORDS = 10;
    private static final double UNLIKE = 0.4;
    private static final double ALIKE = 0.65;
    /** The similarity that is required when only one half of a swap is found. */
    private static final double NEARLY_THE_SAME = 0.85;
    /** Limits pairwise comparison, which is meant for a few renames and not for a rewritten file. */
    private static final int MOST_PAIRS_COMPARED = 10_000;

    private final SplitText before;
    private final SplitText after;
    private final Ancestry ancestry;
    private final Map<Integer, Bag> olds = new HashMap<>();
    private final Map<Integer, Bag> news = new HashMap<>();

    Swaps(SplitText before, SplitText after, Ancestry ancestry) {
        this.before = before;
        this.after = after;
        this.ancestry = ancestry;
    }

    void undo() {
        List<Integer> suspects = suspects();
        if (suspects.isEmpty()) {
            return;
        }
        for (int old = 1; old < before.size(); old++) {
            if (ancestry.heirOf(old) == Ancestry.NONE && isNamedLeaf(before, old)) {
                olds.put(old, bagOf(before, old));
            }
        }
        for (int node = 1; node < after.size(); node++) {
            if (ancestry.isOpen(node) && isNamedLeaf(after, node)) {
                news.put(node, bagOf(after, node));
            }
        }
        if ((long) suspects.size() * (olds.size() + news.size()) > MOST_PAIRS_COMPARED) {
            return;
        }
        Map<Integer, Integer> truePairs = new HashMap<>();
        for (int old : suspects) {
            int nameTaker = ancestry.heirOf(old);
            int successor = soleAlike(news, node -> likeness(old, node));
            int origin = soleAlike(olds, other -> likeness(other, nameTaker));
            if (successor != Ancestry.NONE && origin != Ancestry.NONE) {
                truePairs.put(old, successor);
                truePairs.put(origin, nameTaker);
            } else if (successor != Ancestry.NONE
                    && isNearlyIdentical(old, successor)
                    && !namesAnother(after, nameTaker, news)) {
                truePairs.put(old, successor);
            } else if (origin != Ancestry.NONE
                    && isNearlyIdentical(origin, nameTaker)
                    && !namesAnother(before, old, olds)) {
                truePairs.put(origin, nameTaker);
            }
        }
        truePairs.forEach(ancestry::pairInstead);
    }

    /** The old nodes whose address now has a very different text. */
    private List<Integer> suspects() {
        List<Integer> suspects = new ArrayList<>();
        for (int old = 1; old < before.size(); old++) {
            int successor = ancestry.heirOf(old);
            if (successor != Ancestry.NONE
                    && isNamedLeaf(before, old)
                    && !before.textOf(old).equals(after.textOf(successor))) {
                Bag was = bagOf(before, old);
                Bag now = bagOf(after, successor);
                if (Math.max(was.words(), now.words()) >= FEWEST_WORDS && was.likeness(now) < UNLIKE) {
                    suspects.add(old);
                    olds.put(old, was);
                    news.put(successor, now);
                }
            }
        }
        return suspects;
    }

    private boolean isNearlyIdentical(int old, int node) {
        return likeness(old, node) >= NEARLY_THE_SAME;
    }

    /** Whether a node mentions one of the added or removed nodes, as a method does after part of it was extracted. */
    private static boolean namesAnother(SplitText side, int node, Map<Integer, Bag> others) {
        List<String> words = new ArrayList<>(Words.in(side.textOf(node)));
        side.node(node).names().forEach(words::remove);
        return others.keySet().stream()
                .anyMatch(other ->
                        other != node && side.node(other).names().stream().anyMatch(words::contains));
    }

    private double likeness(int old, int node) {
        return before.node(old).kind().is(after.node(node).kind())
                        && olds.getOrDefault(old, Bag.EMPTY).words() >= FEWEST_WORDS
                ? olds.getOrDefault(old, Bag.EMPTY).likeness(news.getOrDefault(node, Bag.EMPTY))
                : 0;
    }

    private static int soleAlike(Map<Integer, Bag> nodes, IntToDoubleFunction likeness) {
        List<Integer> alike = nodes.keySet().stream()
                .filter(node -> likeness.applyAsDouble(node) >= ALIKE)
                .toList();
        return alike.size() == 1 ? alike.get(0) : Ancestry.NONE;
    }

    private static boolean isNamedLeaf(SplitText side, int node) {
        return !side.node(node).isNameless() && side.membersOf(node).isEmpty();
    }

    private static Bag bagOf(SplitText side, int node) {
        return Bag.of(Words.in(side.textOf(node)));
    }
}
