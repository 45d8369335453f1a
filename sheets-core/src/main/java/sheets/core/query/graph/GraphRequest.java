package sheets.core.query.graph;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.document.DocumentFinder;
import sheets.core.expert.Relator;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.storage.snapshot.ProjectSnapshot;

/**
 * Describes the graph to build: which fragments, and which relation between them.
 *
 * @param query the query that found the fragments, or {@code ""}. Its targets are included too, as a method is with its
 *     callers.
 * @param relation the relation's name, or {@code ""} for the one that the query suggests
 * @param added the fragments found by expanding some of the nodes
 */
public record GraphRequest(
        String title, List<FragmentId> fragments, String query, String relation, List<FragmentId> added) {
    public GraphRequest(String title, List<FragmentId> fragments, String query, String relation) {
        this(title, fragments, query, relation, List.of());
    }

    public static List<Relator.Relation> relations(ExpertRegistry experts) {
        return experts.relators()
                .flatMap(relator -> relator.relations().stream())
                .toList();
    }

    /** Finds the relation. Throws {@link Refusal} if no expert has one of that name. */
    public Relator.Relation relationAmong(ExpertRegistry experts) {
        List<Relator.Relation> all = relations(experts);
        Optional<Relator.Relation> found = all.stream()
                .filter(it -> relation.isEmpty() ? asksFor(it) : it.name().equals(relation))
                .findFirst()
                .or(() -> relation.isEmpty() ? all.stream().findFirst() : Optional.empty());
        String names = all.stream().map(Relator.Relation::name).collect(Collectors.joining(", "));
        return found.orElseThrow(
                () -> new Refusal("There is no relation \"" + relation + "\". The choices are " + names + "."));
    }

    public CodeGraph graphIn(Snapshot snapshot, ExpertRegistry experts) {
        Relator.Relation chosen = relationAmong(experts);
        Set<FragmentId> ids = new LinkedHashSet<>();
        List<String> others = new ArrayList<>();
        for (Query.Address target : query.isEmpty()
                ? List.<Query.Address>of()
                : Query.parse(query, experts).addresses()) {
            if (query.substring(0, target.start()).matches("(?s)(.*\\W)?(" + termsOf(experts) + ")\\*?:")) {
                try {
                    ids.add(ProjectSnapshot.of(snapshot)
                            .resolve(target.value(), false)
                            .id());
                } catch (Refusal notInTheProject) {
                    others.add(target.value());
                }
            }
        }
        Set<FragmentId> reached = new HashSet<>(added);
        if (asksFor(chosen)) {
            reached.addAll(fragments);
        } else {
            fragments.forEach(reached::remove);
        }
        reached.removeAll(ids);
        ids.addAll(fragments);
        ids.addAll(added);
        snapshot.findAll(ids).filter(it -> it.plane() == Plane.IN_A_LIBRARY).forEach(it -> others.add(it.address()));
        List<Fragment> present = snapshot.findAll(ids)
                .flatMap(it -> Stream.concat(Stream.of(it), DocumentFinder.codeShownBy(snapshot, it).stream()))
                .filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                .toList();
        List<Relator.Node> nodes = new ArrayList<>();
        List<Relator.Edge> edges = new ArrayList<>();
        experts.relators()
                .filter(relator -> relator.relations().contains(chosen))
                .forEach(relator -> {
                    Relator.Web web = relator.relate(snapshot, chosen, present, others, reached);
                    nodes.addAll(web.nodes());
                    edges.addAll(web.edges());
                });
        return CodeGraph.of(title, chosen, nodes, edges);
    }

    private boolean asksFor(Relator.Relation relation) {
        return Stream.of(relation.towards(), relation.away())
                .anyMatch(term -> !term.isEmpty() && (query.contains(term + ':') || query.contains(term + "*:")));
    }

    private static String termsOf(ExpertRegistry experts) {
        return relations(experts).stream()
                .flatMap(it -> Stream.of(it.towards(), it.away()))
                .filter(term -> !term.isEmpty())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
    }
}
