package sheets.core.files.identity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.SpliceResult;
import sheets.core.model.Kind;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.text.TextSimilarity;

/** Matches a file's new nodes with its old ones. The rules run in order, each on the nodes still unmatched. */
public final class SameFileFragmentMatcher {
    public static final int NONE = -1;

    private static final int RESERVED = -2;
    private static final double ALIKE = 0.5;
    /** Limits pairwise comparison, which is meant for a few leftover nodes and not for a rewritten file. */
    private static final int MOST_PAIRS_COMPARED = 40_000;

    private final FileTextWithOutline before;
    private final FileTextWithOutline after;
    private final int[] origins;
    private final int[] successors;

    public SameFileFragmentMatcher(FileTextWithOutline before, FileTextWithOutline after) {
        this.before = before;
        this.after = after;
        origins = new int[after.size()];
        successors = new int[before.size()];
        Arrays.fill(origins, NONE);
        Arrays.fill(successors, NONE);
        pair(0, 0);
    }

    /** The old node that this new one is matched with, or {@link #NONE}. */
    public int originOf(int newNode) {
        return Math.max(NONE, origins[newNode]);
    }

    /** The new node that this old one is matched with, or {@link #NONE}. */
    public int successorOf(int oldNode) {
        return successors[oldNode];
    }

    public boolean hasOrigin(int newNode) {
        return origins[newNode] >= 0;
    }

    public boolean hasSuccessor(int oldNode) {
        return successors[oldNode] != NONE;
    }

    /** Excludes a new node from matching, because its id is assigned elsewhere. */
    public void reserve(int newNode) {
        origins[newNode] = RESERVED;
    }

    public void pair(int oldNode, int newNode) {
        successors[oldNode] = newNode;
        origins[newNode] = oldNode;
    }

    boolean isUnpaired(int newNode) {
        return origins[newNode] == NONE;
    }

    /** Pairs two nodes, and leaves unpaired whatever they were paired with. */
    void pairInstead(int oldNode, int newNode) {
        if (successors[oldNode] != NONE) {
            origins[successors[oldNode]] = NONE;
        }
        if (origins[newNode] >= 0) {
            successors[origins[newNode]] = NONE;
        }
        pair(oldNode, newNode);
    }

    /** Matches nodes within one file after another tool changed it. The {@link FragmentSimilarityMatcher} handles the rest. */
    public void followOutsideChange() {
        followAddresses();
        new NameSwapDetector(before, after, this).repair();
    }

    /**
     * Matches the nodes that Sheets' own splices did not overwrite, by their start or their end. One end may have
     * moved, as when a neighbour gains or loses a comment or a comma.
     */
    public void followPositions(SpliceResult spliced) {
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
            int last = before.node(node).end() - 1;
            pairIfSame(node, byLastCharacter.get(spliced.follow(last)));
        }
    }

    /** Pairs the members of a container that our own edit replaced, at any depth. They may have been renamed. */
    public void followMembers(int oldContainer, int newContainer) {
        List<Integer> olds = before.membersOf(oldContainer);
        List<Integer> news = after.membersOf(newContainer);
        pairByKey(olds, news, SameFileFragmentMatcher::signature, false);
        pairByKey(olds, news, FileTextWithOutline::textOf, true);
        pairByKey(olds, news, SameFileFragmentMatcher::kindAndName, false);
        pairAlike(olds, news);
        for (int old : olds) {
            if (successors[old] != NONE) {
                followMembers(old, successors[old]);
            }
        }
    }

    /** Pairs by address, and then the nameless members of each pair of containers by their text. */
    public void followAddresses() {
        List<Integer> olds = before.nodesWhere(node -> !before.node(node).isNameless());
        List<Integer> news = after.nodesWhere(node -> !after.node(node).isNameless());
        // Nodes with duplicate addresses are numbered by order, which an edit can change, so match them by text first.
        pairByKey(twins(before), twins(after), FileTextWithOutline::textOf, false);
        pairByKey(olds, news, (side, node) -> side.node(node).address(), false);
        pairByKey(olds, news, (side, node) -> side.node(node).plainAddress(), false);
        pairByKey(olds, news, (side, node) -> side.node(node).plainAddress() + side.textOf(node), false);
        for (int container = 0; container < before.size(); container++) {
            if (successors[container] != NONE && !before.membersOf(container).isEmpty()) {
                followNameless(namelessIn(before, container), namelessIn(after, successors[container]));
            }
        }
    }

    private void followNameless(List<Integer> olds, List<Integer> news) {
        pairByKey(olds, news, FileTextWithOutline::textOf, true);
        pairAlike(olds, news);
        // A node that is the only one of its kind, before and after, keeps its address and has no competitor.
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
        grouped(before, unpaired(olds, successors), key).forEach((value, same) -> {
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
        List<Integer> olds = unpaired(allOlds, successors);
        List<Integer> news = unpaired(allNews, origins);
        if (olds.isEmpty() || (long) olds.size() * news.size() > MOST_PAIRS_COMPARED) {
            return;
        }
        List<TextSimilarity> newTexts = news.stream()
                .map(node -> new TextSimilarity(after.textOf(node)))
                .toList();
        double[][] scores = new double[olds.size()][news.size()];
        for (int i = 0; i < olds.size(); i++) {
            Kind oldKind = before.node(olds.get(i)).kind();
            var oldText = new TextSimilarity(before.textOf(olds.get(i)));
            for (int j = 0; j < news.size(); j++) {
                boolean sameKind = after.node(news.get(j)).kind().is(oldKind);
                scores[i][j] = sameKind ? oldText.to(newTexts.get(j)) : 0;
            }
        }
        for (int i = 0; i < olds.size(); i++) {
            int best = soleBest(scores[i]);
            DoubleStream rivals = Arrays.stream(scores).mapToDouble(row -> row[best]);
            if (best != NONE && soleBest(rivals.toArray()) == i) {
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
                && successors[oldNode] == NONE
                && origins[newNode] == NONE
                && kindAndName(before, oldNode).equals(kindAndName(after, newNode))) {
            pair(oldNode, newNode);
        }
    }

    private static String kindAndName(FileTextWithOutline side, int node) {
        return side.node(node).kind() + " " + side.node(node).names();
    }

    private static String signature(FileTextWithOutline side, int index) {
        OutlineNode node = side.node(index);
        List<String> outer = side.node(node.container()).names();
        return node.isNameless()
                ? side.textOf(index)
                : MatchCandidateSignature.of(node, outer, "").signature();
    }

    private static List<Integer> namelessIn(FileTextWithOutline side, int container) {
        return side.membersOf(container).stream()
                .filter(node -> side.node(node).isNameless())
                .toList();
    }

    private static List<Integer> twins(FileTextWithOutline side) {
        return side.nodesWhere(node -> side.node(node).hasDuplicateAddress());
    }

    private static List<Integer> unpaired(List<Integer> nodes, int[] partners) {
        return nodes.stream().filter(node -> partners[node] == NONE).toList();
    }

    private static Map<String, List<Integer>> grouped(FileTextWithOutline side, List<Integer> nodes, Key key) {
        return nodes.stream().collect(Collectors.groupingBy(node -> key.of(side, node)));
    }

    private interface Key {
        String of(FileTextWithOutline side, int node);
    }
}
