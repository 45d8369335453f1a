package sheets.core.identity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.store.Node;
import sheets.core.text.Likeness;
import sheets.core.text.Spliced;

/** Matches a file's new nodes with its old ones. The rules run in order, each on the nodes still unmatched. */
public final class Ancestry {
    public static final int NONE = -1;

    private static final int RESERVED = -2;
    private static final double ALIKE = 0.5;
    /** Limits pairwise comparison, which is meant for a few leftover nodes and not for a rewritten file. */
    private static final int MOST_PAIRS_COMPARED = 40_000;

    private final SplitText before;
    private final SplitText after;
    private final int[] origins;
    private final int[] heirs;

    public Ancestry(SplitText before, SplitText after) {
        this.before = before;
        this.after = after;
        origins = new int[after.size()];
        heirs = new int[before.size()];
        Arrays.fill(origins, NONE);
        Arrays.fill(heirs, NONE);
        pair(0, 0);
    }

    /** The old node that this new one is matched with, or {@link #NONE}. */
    public int originOf(int newNode) {
        return Math.max(NONE, origins[newNode]);
    }

    /** The new node that this old one is matched with, or {@link #NONE}. */
    public int heirOf(int oldNode) {
        return heirs[oldNode];
    }

    /** Excludes a new node from matching, because its id is assigned elsewhere. */
    public void reserve(int newNode) {
        origins[newNode] = RESERVED;
    }

    public void pair(int oldNode, int newNode) {
        heirs[oldNode] = newNode;
        origins[newNode] = oldNode;
    }

    boolean isOpen(int newNode) {
        return origins[newNode] == NONE;
    }

    /** Pairs two nodes, and leaves unpaired whatever they were paired with. */
    void pairInstead(int oldNode, int newNode) {
        if (heirs[oldNode] != NONE) {
            origins[heirs[oldNode]] = NONE;
        }
        if (origins[newNode] >= 0) {
            heirs[origins[newNode]] = NONE;
        }
        pair(oldNode, newNode);
    }

    /** Matches nodes within one file after another tool changed it. The {@link Matcher} handles the rest. */
    public void followOutsideChange() {
        followAddresses();
        new Swaps(before, after, this).undo();
    }

    /**
     * Matches the nodes that Sheets' own splices did not overwrite, by their start or their end. One end may have
     * moved, as when a neighbour gains or loses a comment or a comma.
     */
    public void followPositions(Spliced spliced) {
        Map<Integer, Integer> byStart = new HashMap<>();
        Map<Integer, Integer> byLastCharacter = new HashMap<>();
        for (int node = 1; node < after.size(); node++) {
            byStart.put(after.firstCharacter(node), node);
            byLastCharacter.put(after.node(node).end() - 1, node);
        }
        for (int node = 1; node < before.size(); node++) {
            pairIfSame(node, byStart.get(spliced.follow(before.firstCharacter(node))));
        }
        for (int node = 1; node < before.size(); node++) {
            pairIfSame(
                    node, byLastCharacter.get(spliced.follow(before.node(node).end() - 1)));
        }
    }

    /** Pairs the members of a container that our own edit replaced, at any depth. They may have been renamed. */
    public void followMembers(int oldContainer, int newContainer) {
        List<Integer> olds = before.membersOf(oldContainer);
        List<Integer> news = after.membersOf(newContainer);
        pairByKey(olds, news, Ancestry::signature, false);
        pairByKey(olds, news, SplitText::textOf, true);
        pairByKey(olds, news, Ancestry::kindAndName, false);
        pairAlike(olds, news);
        for (int old : olds) {
            if (heirs[old] != NONE) {
                followMembers(old, heirs[old]);
            }
        }
    }

    /** Pairs by address, and then the nameless members of each pair of containers by their text. */
    public void followAddresses() {
        List<Integer> olds =
                where(before, IntStream.range(1, before.size()).boxed().toList(), false);
        List<Integer> news =
                where(after, IntStream.range(1, after.size()).boxed().toList(), false);
        // Nodes with duplicate addresses are numbered by order, which an edit can change, so match
        // them by text first.
        pairByKey(twins(before, olds), twins(after, news), SplitText::textOf, false);
        pairByKey(olds, news, (side, node) -> side.node(node).address(), false);
        pairByKey(olds, news, (side, node) -> side.node(node).plainAddress(), false);
        pairByKey(olds, news, (side, node) -> side.node(node).plainAddress() + side.textOf(node), false);
        for (int container = 0; container < before.size(); container++) {
            if (heirs[container] != NONE && !before.membersOf(container).isEmpty()) {
                followNameless(
                        where(before, before.membersOf(container), true),
                        where(after, after.membersOf(heirs[container]), true));
            }
        }
    }

    private void followNameless(List<Integer> olds, List<Integer> news) {
        pairByKey(olds, news, SplitText::textOf, true);
        pairAlike(olds, news);
        // A node that is the only one of its kind, before and after, keeps its address and has no
        // competitor.
        Map<String, List<Integer>> newByKind =
                grouped(after, news, (side, node) -> side.node(node).kind().name());
        grouped(before, olds, (side, node) -> side.node(node).kind().name()).forEach((kind, ofKind) -> {
            List<Integer> now = newByKind.getOrDefault(kind, List.of());
            if (ofKind.size() == 1 && now.size() == 1) {
                pairIfSame(ofKind.get(0), now.get(0));
            }
        });
    }

    /** Several nodes with one key are paired in their order if {@code inOrder}, and otherwise left alone. */
    private void pairByKey(List<Integer> olds, List<Integer> news, Key key, boolean inOrder) {
        Map<String, List<Integer>> newByKey = grouped(after, unpaired(news, origins), key);
        if (newByKey.isEmpty()) {
            return;
        }
        grouped(before, unpaired(olds, heirs), key).forEach((value, same) -> {
            List<Integer> now = newByKey.getOrDefault(value, List.of());
            if (inOrder || (same.size() == 1 && now.size() == 1)) {
                for (int i = 0; i < Math.min(same.size(), now.size()); i++) {
                    pair(same.get(i), now.get(i));
                }
            }
        });
    }

    /** Pairs two nodes of the same kind when each is the other's single most similar node. */
    private void pairAlike(List<Integer> allOlds, List<Integer> allNews) {
        List<Integer> olds = unpaired(allOlds, heirs);
        List<Integer> news = unpaired(allNews, origins);
        if (olds.isEmpty() || (long) olds.size() * news.size() > MOST_PAIRS_COMPARED) {
            return;
        }
        List<Likeness> newTexts =
                news.stream().map(node -> new Likeness(after.textOf(node))).toList();
        double[][] scores = new double[olds.size()][news.size()];
        for (int i = 0; i < olds.size(); i++) {
            Likeness oldText = new Likeness(before.textOf(olds.get(i)));
            for (int j = 0; j < news.size(); j++) {
                boolean sameKind = before.node(olds.get(i))
                        .kind()
                        .is(after.node(news.get(j)).kind());
                scores[i][j] = sameKind ? oldText.to(newTexts.get(j)) : 0;
            }
        }
        for (int i = 0; i < olds.size(); i++) {
            int best = soleBest(scores[i]);
            if (best != NONE
                    && soleBest(Arrays.stream(scores)
                                    .mapToDouble(row -> row[best])
                                    .toArray())
                            == i) {
                pair(olds.get(i), news.get(best));
            }
        }
    }

    private static int soleBest(double[] scores) {
        double highest = Arrays.stream(scores).max().orElse(0);
        int[] best = IntStream.range(0, scores.length)
                .filter(i -> scores[i] == highest)
                .toArray();
        return highest >= ALIKE && best.length == 1 ? best[0] : NONE;
    }

    private void pairIfSame(int oldNode, @Nullable Integer newNode) {
        if (newNode != null
                && heirs[oldNode] == NONE
                && origins[newNode] == NONE
                && kindAndName(before, oldNode).equals(kindAndName(after, newNode))) {
            pair(oldNode, newNode);
        }
    }

    private static String kindAndName(SplitText side, int node) {
        return side.node(node).kind() + " " + side.node(node).names();
    }

    private static String signature(SplitText side, int index) {
        Node node = side.node(index);
        return node.isNameless()
                ? side.textOf(index)
                : Label.of(node, side.node(node.container()).names(), "").signature();
    }

    private static List<Integer> where(SplitText side, List<Integer> nodes, boolean nameless) {
        return nodes.stream()
                .filter(node -> side.node(node).isNameless() == nameless)
                .toList();
    }

    private static List<Integer> twins(SplitText side, List<Integer> nodes) {
        return nodes.stream().filter(node -> side.node(node).hasTwin()).toList();
    }

    private static List<Integer> unpaired(List<Integer> nodes, int[] partners) {
        return nodes.stream().filter(node -> partners[node] == NONE).toList();
    }

    private static Map<String, List<Integer>> grouped(SplitText side, List<Integer> nodes, Key key) {
        return nodes.stream().collect(Collectors.groupingBy(node -> key.of(side, node)));
    }

    private interface Key {
        String of(SplitText side, int node);
    }
}
