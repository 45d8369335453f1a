package sheets.core.expert;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Snapshot;

/** Finds the relations between a language's fragments, such as calls, for graphs. Methods may take seconds. */
public interface Relator {
    /**
     * One type of relation.
     *
     * @param name one lower-case word, such as {@code calls}
     * @param towards the key of the query term that follows edges backwards, such as {@code callers}, or {@code ""}
     * @param away the key of the query term that follows edges forwards, such as {@code callees}, or {@code ""}
     */
    record Relation(String name, Sort sort, String towards, String away) {}

    /** What an edge means, which decides how it is drawn. */
    enum Sort {
        /** One thing uses another. */
        USE,
        /** One thing is a subtype or override of another. The general one is drawn first. */
        INHERITANCE,
        /** Like {@link #USE}, but a cycle is a problem. */
        DEPENDENCY
    }

    /**
     * A box in a graph.
     *
     * @param key a stable identifier: a fragment's id, or a name
     * @param header a longer, one-line label
     * @param group its class or package, or {@code ""}
     * @param fragments the fragment or fragments that the node represents; empty for something outside the project
     */
    record Node(
            String key,
            Kind kind,
            String flavor,
            String label,
            String header,
            String group,
            List<FragmentId> fragments) {}

    /** An arrow between two nodes, given by their keys. {@code site} is where the reference is in the code. */
    record Edge(String from, String to, Match match, Optional<Assistant.Caret> site) {}

    /** Nodes, and edges between them. Several edges may have the same ends. */
    record Web(List<Node> nodes, List<Edge> edges) {}

    List<Relation> relations();

    /**
     * Returns the graph of a relation among some fragments. Fragments that the relation does not apply to are left out.
     *
     * @param others addresses outside the project's files, such as library types, to include in the graph
     */
    Web relate(Snapshot snapshot, Relation relation, List<Fragment> fragments, List<String> others);

    /**
     * Like the other {@code relate}, for when some of the fragments were found by following the relation.
     *
     * @param reached the fragments that were found that way. A class among them, such as one whose default constructor
     *     is called, represents only itself and not its members.
     */
    default Web relate(
            Snapshot snapshot,
            Relation relation,
            List<Fragment> fragments,
            List<String> others,
            Set<FragmentId> reached) {
        return relate(snapshot, relation, fragments, others);
    }

    /** Receives two related fragments. */
    interface PairSink {
        void add(FragmentId from, FragmentId to, Match match);
    }

    /**
     * Reports every related pair of the project's fragments once. A pair is exact if any of its edges is. The default
     * builds the graph of the whole project, so override it where that is slow.
     */
    default void forEachPair(Snapshot snapshot, Relation relation, PairSink pairs) {
        List<Fragment> code = snapshot.files().stream()
                .flatMap(file -> snapshot.fragmentsOf(file).stream())
                .filter(it -> it.kind().role() != Kind.Role.PLACE)
                .toList();
        Web web = relate(
                snapshot,
                relation,
                code,
                List.of(),
                code.stream().map(Fragment::id).collect(Collectors.toSet()));
        Map<String, FragmentId> fragments = new HashMap<>();
        web.nodes().forEach(node -> node.fragments().forEach(id -> fragments.put(node.key(), id)));
        Map<List<FragmentId>, Match> found = new LinkedHashMap<>();
        for (Edge edge : web.edges()) {
            FragmentId from = fragments.get(edge.from());
            FragmentId to = fragments.get(edge.to());
            if (from != null && to != null) {
                found.merge(List.of(from, to), edge.match(), (one, other) -> one == Match.EXACT ? one : other);
            }
        }
        found.forEach((ends, match) -> pairs.add(ends.get(0), ends.get(1), match));
    }
}
