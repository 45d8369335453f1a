package sheets.core.query.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sheets.core.expert.Relator;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;

/** Nodes in order of group and label, and at most one edge from any node to another. */
public record CodeGraph(String title, Relator.Relation relation, List<Relator.Node> nodes, List<Relator.Edge> edges) {
    /** With more nodes, a graph starts with its groups folded. */
    public static final int MOST_UNFOLDED = 250;

    /** More nodes or edges are not laid out. */
    public static final int MOST_NODES = 1_500;

    public static final int MOST_EDGES = 6_000;

    private static final String FOLDED = "group ";

    static CodeGraph of(String title, Relator.Relation relation, List<Relator.Node> nodes, List<Relator.Edge> edges) {
        Map<String, Relator.Node> byKey = new LinkedHashMap<>();
        nodes.stream()
                .sorted(Comparator.comparing(Relator.Node::group).thenComparing(Relator.Node::label))
                .forEachOrdered(node -> byKey.putIfAbsent(node.key(), node));
        Map<String, Integer> places = new HashMap<>();
        byKey.keySet().forEach(key -> places.put(key, places.size()));
        Map<Long, Relator.Edge> byEnds = new TreeMap<>();
        for (Relator.Edge edge : edges) {
            Integer from = places.get(edge.from());
            Integer to = places.get(edge.to());
            if (from != null && to != null) {
                long ends = (long) from * places.size() + to;
                byEnds.merge(ends, edge, (a, b) -> a.match() == Match.NAME && b.match() == Match.EXACT ? b : a);
            }
        }
        return new CodeGraph(title, relation, List.copyOf(byKey.values()), List.copyOf(byEnds.values()));
    }

    public Set<String> groups() {
        return nodes.stream()
                .map(Relator.Node::group)
                .filter(group -> !group.isEmpty())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The groups that are folded until the user says otherwise. */
    public Set<String> foldedAtFirst() {
        return nodes.size() > MOST_UNFOLDED ? groups() : Set.of();
    }

    /** The key of a group's frame, and of the node that it is when folded. */
    public static String keyOfGroup(String group) {
        return FOLDED + group;
    }

    public static Optional<String> groupWithKey(String key) {
        return Optional.of(key).filter(it -> it.startsWith(FOLDED)).map(it -> it.substring(FOLDED.length()));
    }

    /** A copy with each of these groups collapsed into one node. */
    public CodeGraph folding(Set<String> groups) {
        List<Relator.Node> shown = new ArrayList<>(
                nodes.stream().filter(node -> !groups.contains(node.group())).toList());
        Map<String, String> standIns = new HashMap<>();
        nodes.stream()
                .filter(node -> groups.contains(node.group()))
                .collect(Collectors.groupingBy(Relator.Node::group, TreeMap::new, Collectors.toList()))
                .forEach((group, members) -> {
                    String label = group + " (" + members.size() + ")";
                    List<FragmentId> fragments = members.stream()
                            .flatMap(node -> node.fragments().stream())
                            .toList();
                    shown.add(new Relator.Node(keyOfGroup(group), Kind.FOLDER, "", label, label, "", fragments));
                    members.forEach(node -> standIns.put(node.key(), keyOfGroup(group)));
                });
        List<Relator.Edge> joined = new ArrayList<>();
        for (Relator.Edge edge : edges) {
            String from = standIns.getOrDefault(edge.from(), edge.from());
            String to = standIns.getOrDefault(edge.to(), edge.to());
            if (!from.equals(to) || groupWithKey(from).isEmpty()) {
                joined.add(new Relator.Edge(from, to, edge.match(), edge.site()));
            }
        }
        return of(title, relation, shown, joined);
    }

    /** The edges that lie on a cycle. Empty unless the relation is a dependency, where cycles are a problem. */
    public Set<Relator.Edge> cycles() {
        if (relation.sort() != Relator.Sort.DEPENDENCY) {
            return Set.of();
        }
        Map<String, List<String>> next = edges.stream()
                .collect(Collectors.groupingBy(
                        Relator.Edge::from, Collectors.mapping(Relator.Edge::to, Collectors.toList())));
        Map<String, Set<String>> reach = new HashMap<>();
        return edges.stream()
                .filter(edge -> reach.computeIfAbsent(edge.to(), start -> reachedFrom(start, next))
                        .contains(edge.from()))
                .collect(Collectors.toSet());
    }

    private static Set<String> reachedFrom(String start, Map<String, List<String>> next) {
        Set<String> reached = new HashSet<>();
        for (Deque<String> waiting = new ArrayDeque<>(List.of(start)); !waiting.isEmpty(); ) {
            next.getOrDefault(waiting.remove(), List.of()).stream()
                    .filter(reached::add)
                    .forEach(waiting::add);
        }
        return reached;
    }
}
