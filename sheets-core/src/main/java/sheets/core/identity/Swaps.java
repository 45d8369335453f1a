package sheets.core.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import sheets.core.text.Words;

/**
 * Overrules an equal address in the one case where it lies: the old code has gone on under another name, or other old
 * code has taken over its name, and neither was extracted from the other or inlined into it.
 */
final class Swaps {
    private static final int FEWEST_WORDS = 10;
    private static final double UNLIKE = 0.4;
    private static final double ALIKE = 0.65;
    /** With only one half of a swap to go by. */
    private static final double NEARLY_THE_SAME = 0.85;
    /** The texts are compared pair by pair, which is for a few renames and not for a file that was rewritten. */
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
            int usurper = ancestry.heirOf(old);
            int heir = soleAlike(news, node -> likeness(old, node));
            int origin = soleAlike(olds, other -> likeness(other, usurper));
            if (heir != Ancestry.NONE && origin != Ancestry.NONE) {
                truePairs.put(old, heir);
                truePairs.put(origin, usurper);
            } else if (heir != Ancestry.NONE && isPlainly(old, heir) && !namesAnother(after, usurper, news)) {
                truePairs.put(old, heir);
            } else if (origin != Ancestry.NONE && isPlainly(origin, usurper) && !namesAnother(before, old, olds)) {
                truePairs.put(origin, usurper);
            }
        }
        truePairs.forEach(ancestry::pairInstead);
    }

    /** The old nodes whose address now has quite another text. */
    private List<Integer> suspects() {
        List<Integer> suspects = new ArrayList<>();
        for (int old = 1; old < before.size(); old++) {
            int heir = ancestry.heirOf(old);
            if (heir != Ancestry.NONE
                    && isNamedLeaf(before, old)
                    && !before.textOf(old).equals(after.textOf(heir))) {
                Bag was = bagOf(before, old);
                Bag now = bagOf(after, heir);
                if (Math.max(was.words(), now.words()) >= FEWEST_WORDS && was.likeness(now) < UNLIKE) {
                    suspects.add(old);
                    olds.put(old, was);
                    news.put(heir, now);
                }
            }
        }
        return suspects;
    }

    private boolean isPlainly(int old, int node) {
        return likeness(old, node) >= NEARLY_THE_SAME;
    }

    /** Whether a node uses one of those that came or went, as the rest of a method does after an extraction. */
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
