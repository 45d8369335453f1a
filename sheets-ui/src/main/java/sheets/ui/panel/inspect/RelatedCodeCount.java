package sheets.ui.panel.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.expert.Relator;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;

/**
 * The number of fragments that have some relation to the one at the caret.
 *
 * @param query the query that finds them
 */
record RelatedCodeCount(String label, long exact, long guesses, String query) {
    /** Counts what a method overrides, what overrides it, and its calls through a supertype. Omits zero counts. */
    static List<RelatedCodeCount> ofOverriding(Snapshot snapshot, Fragment routine, ExpertRegistry experts) {
        List<Relator.Relation> relations = experts.expertFor(routine.lastFile().orElse("")).relator().stream()
                .flatMap(relator -> relator.relations().stream())
                .filter(it -> routine.kind().role() == Kind.Role.ROUTINE
                        && !it.towards().isEmpty()
                        && !it.away().isEmpty())
                .toList();
        List<RelatedCodeCount> all = new ArrayList<>();
        for (Relator.Relation relation : relations) {
            if (relation.name().equals("overrides")) {
                String above = relation.away() + ":@" + routine.id();
                relations.stream()
                        .filter(it -> it.sort() == Relator.Sort.USE)
                        .forEach(use -> all.add(
                                of("Through a supertype", use.towards() + ":(" + above + ")", snapshot, experts)));
                all.add(of("Overrides", above, snapshot, experts));
                all.add(of("Overridden by", relation.towards() + ":@" + routine.id(), snapshot, experts));
            }
        }
        return all.stream().filter(it -> it.exact + it.guesses > 0).toList();
    }

    /** Counts a query's results. Matches by name only are counted separately. */
    static RelatedCodeCount of(String label, String query, Snapshot snapshot, ExpertRegistry experts) {
        QueryOnSnapshot search = Query.parse(query, experts).on(snapshot);
        List<Fragment> all = search.results();
        long guesses = all.stream()
                .filter(it -> search.matchOf(it).equals(Optional.of(Match.NAME)))
                .count();
        return new RelatedCodeCount(label, all.size() - guesses, guesses, query);
    }

    String count() {
        return exact + (guesses == 0 ? "" : ", and " + guesses + " by name");
    }
}
