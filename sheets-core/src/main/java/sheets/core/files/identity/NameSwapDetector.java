package sheets.core.files.identity;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import sheets.core.text.WordSplitter;

/**
 * Corrects a match by address when a name has passed to other code: the old code continues under another name, or other
 * old code has taken its name. Extractions and inlinings do not count.
 */
final class NameSwapDetector {
    private static final int FEWEST_WORDS = 10;
    private static final double UNLIKE = 0.4;
    private static final double ALIKE = 0.65;
    /** The similarity that is required when only one half of a swap is found. */
    private static final double NEARLY_THE_SAME = 0.85;
    /** Limits pairwise comparison, which is meant for a few renames and not for a rewritten file. */
    private static final int MOST_PAIRS_COMPARED = 10_000;

    private final FileTextWithOutline before;
    private final FileTextWithOutline after;
    private final SameFileFragmentMatcher matcher;
    private final Map<Integer, WordBag> olds = new HashMap<>();
    private final Map<Integer, WordBag> news = new HashMap<>();

    NameSwapDetector(FileTextWithOutline before, FileTextWithOutline after, SameFileFragmentMatcher matcher) {
        this.before = before;
        this.after = after;
        this.matcher = matcher;
    }

    void repair() {
        List<Integer> suspects = suspects();
        if (suspects.isEmpty()) {
            return;
        }
        for (int old = 1; old < before.size(); old++) {
            if (!matcher.hasSuccessor(old) && isNamedLeaf(before, old)) {
                olds.put(old, bagOf(before, old));
            }
        }
        for (int node = 1; node < after.size(); node++) {
            if (matcher.isUnpaired(node) && isNamedLeaf(after, node)) {
                news.put(node, bagOf(after, node));
            }
        }
        if ((long) suspects.size() * (olds.size() + news.size()) > MOST_PAIRS_COMPARED) {
            return;
        }
        Map<Integer, Integer> truePairs = new HashMap<>();
        for (int old : suspects) {
            int nameTaker = matcher.successorOf(old);
            int successor = soleAlike(news, node -> likeness(old, node));
            int origin = soleAlike(olds, other -> likeness(other, nameTaker));
            if (successor != SameFileFragmentMatcher.NONE && origin != SameFileFragmentMatcher.NONE) {
                truePairs.put(old, successor);
                truePairs.put(origin, nameTaker);
            } else if (successor != SameFileFragmentMatcher.NONE
                    && isNearlyIdentical(old, successor)
                    && !namesAnother(after, nameTaker, news)) {
                truePairs.put(old, successor);
            } else if (origin != SameFileFragmentMatcher.NONE
                    && isNearlyIdentical(origin, nameTaker)
                    && !namesAnother(before, old, olds)) {
                truePairs.put(origin, nameTaker);
            }
        }
        truePairs.forEach(matcher::pairInstead);
    }

    /** The old nodes whose address now has a very different text. */
    private List<Integer> suspects() {
        List<Integer> suspects = new ArrayList<>();
        for (int old = 1; old < before.size(); old++) {
            int successor = matcher.successorOf(old);
            if (successor != SameFileFragmentMatcher.NONE
                    && isNamedLeaf(before, old)
                    && !before.textOf(old).equals(after.textOf(successor))) {
                WordBag was = bagOf(before, old);
                WordBag now = bagOf(after, successor);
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
    private static boolean namesAnother(FileTextWithOutline side, int node, Map<Integer, WordBag> others) {
        List<String> words = new ArrayList<>(WordSplitter.in(side.textOf(node)));
        side.node(node).names().forEach(words::remove);
        return others.keySet().stream()
                .anyMatch(other ->
                        other != node && side.node(other).names().stream().anyMatch(words::contains));
    }

    private double likeness(int old, int node) {
        return before.node(old).kind().is(after.node(node).kind())
                        && olds.getOrDefault(old, WordBag.EMPTY).words() >= FEWEST_WORDS
                ? olds.getOrDefault(old, WordBag.EMPTY).likeness(news.getOrDefault(node, WordBag.EMPTY))
                : 0;
    }

    private static int soleAlike(Map<Integer, WordBag> nodes, IntToDoubleFunction likeness) {
        List<Integer> alike = nodes.keySet().stream()
                .filter(node -> likeness.applyAsDouble(node) >= ALIKE)
                .toList();
        return alike.size() == 1 ? alike.get(0) : SameFileFragmentMatcher.NONE;
    }

    private static boolean isNamedLeaf(FileTextWithOutline side, int node) {
        return !side.node(node).isNameless() && side.membersOf(node).isEmpty();
    }

    private static WordBag bagOf(FileTextWithOutline side, int node) {
        return WordBag.of(WordSplitter.in(side.textOf(node)));
    }
}
