package sheets.core.expert;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Snapshot;

/** Says how a language's fragments stand to each other, for graphs. Answers may take seconds. */
public interface Relator {
    /**
     * One way in which code is related.
     *
     * @param name one lower-case word, such as {@code calls}
     * @param towards the key of the query term that finds what has an edge to a given fragment, or {@code ""}
     * @param away likewise for what its edges lead to
     */
    record Relation(String name, Sort sort, String towards, String away) {}

    /** What an edge means, which decides how it is drawn. */
    enum Sort {
        /** One thing uses another. */
        USE,
        /** One thing is a special case of another, which is drawn first. */
        INHERITANCE,
        /** Like a use, where a cycle is a fault. */
        DEPENDENCY
    }

    /**
     * A box in a graph.
     *
     * @param key lasts as long as the thing does: a fragment's id, or a name
     * @param header a longer label, of one line
     * @param group its class or package, or {@code ""}
     * @param fragments the one that it is, or the many that it stands for; none for what is outside the project
     */
    record Node(
            String key,
            Kind kind,
            String flavor,
            String label,
            String header,
            String group,
            List<FragmentId> fragments) {}

    /**
     * An arrow between two nodes' keys.
     *
     * @param site where it is written
     */
    record Edge(String from, String to, Match match, Optional<Assistant.Caret> site) {}

    /** Nodes, and edges between them. Several edges may have the same ends. */
    record Web(List<Node> nodes, List<Edge> edges) {}

    List<Relation> relations();

    /**
     * Relates some fragments to each other. It leaves out those that the relation does not apply to.
     *
     * @param others addresses that are in no file, such as a library's types, and that belong in the graph too
     */
    Web relate(Snapshot snapshot, Relation relation, List<Fragment> fragments, List<String> others);

    /**
     * Likewise, where some of the fragments were found by following the relation.
     *
     * @param reached those fragments. A class among them, such as one whose default constructor is called, stands for
     *     itself and not for its members.
     */
    default Web relate(
            Snapshot snapshot,
            Relation relation,
            List<Fragment> fragments,
            List<String> others,
            Set<FragmentId> reached) {
        return relate(snapshot, relation, fragments, others);
    }
}
