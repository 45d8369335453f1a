package sheets.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.QueryExpression.Leaf;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.term.Glob;
import sheets.core.term.TermDeclaration;

/** A parsed query. It is immutable, and can be run on any snapshot. */
public final class Query {

    private final String text;
    private final ExpertRegistry experts;
    private final QueryExpression expression;

    private Query(String text, ExpertRegistry experts) {
        this.text = text;
        this.experts = experts;
        expression = new QueryExpressionParser(text, terms(experts)).read();
    }

    /** Parses a query, or throws {@link QuerySyntaxException} with the column of the mistake. */
    public static Query parse(String text, ExpertRegistry experts) {
        return new Query(text, experts);
    }

    /** Core's terms, and then each expert's. */
    public static List<TermDeclaration> terms(ExpertRegistry experts) {
        List<TermDeclaration> terms = new ArrayList<>(CoreQueryTerms.declarations(experts));
        experts.all().forEach(expert -> terms.addAll(expert.terms()));
        return terms;
    }

    public String text() {
        return text;
    }

    /**
     * Binds the query to a snapshot, without searching yet.
     *
     * @throws Refusal when an address or a sheet in the query cannot be followed, or a value is not valid
     */
    public QueryOnSnapshot on(Snapshot snapshot) {
        return new QueryOnSnapshot(snapshot, expression);
    }

    /** For a query that {@link #on} refuses: the column of the first value that cannot be resolved. */
    public int columnOfRefusal(Snapshot snapshot) {
        for (Leaf leaf : expression.leaves().filter(it -> it.nested() == null).toList()) {
            try {
                new QueryOnSnapshot(snapshot, leaf).description();
            } catch (Refusal refusal) {
                return leaf.column();
            }
        }
        return 1;
    }

    /** The query in English, and how each term and the whole would be answered. */
    public List<String> explain(Snapshot snapshot) {
        QueryOnSnapshot search = on(snapshot);
        List<String> lines = new ArrayList<>(List.of(search.description() + "."));
        for (Leaf leaf : expression.leaves().toList()) {
            String key = leaf.key().isEmpty() ? "" : leaf.key() + ":";
            String value = leaf.nested() == null ? QueryTextEditor.quoted(leaf.value()) : "(…)";
            lines.add("  " + key + value + ": " + new QueryOnSnapshot(snapshot, leaf).cost());
        }
        lines.add("The whole query: " + search.cost() + ".");
        return lines;
    }

    public QueryResult run(Snapshot snapshot) {
        QueryOnSnapshot search = on(snapshot);
        return new QueryResult(search.results(), search.description(), search.caveats());
    }

    /** The query with each address and sheet's name replaced by its id, so that it can be stored. */
    public Query boundTo(Snapshot snapshot) {
        on(snapshot);
        return new Query(rewritten(leaf -> leaf.findTarget(snapshot).map(target -> "@" + target.id())), experts);
    }

    /** The text with each id replaced by the current address or name. A removed fragment keeps its id. */
    public String shownIn(Snapshot snapshot) {
        return rewritten(leaf -> leaf.findTarget(snapshot).map(target -> {
            if (!target.plane().isPresent()) {
                return "@" + target.id();
            }
            String name = target.kind().is(Kind.SHEET) ? target.name() : target.address();
            return QueryTextEditor.quoted(name);
        }));
    }

    /** An address in the text, and its range with any quotes. */
    public record Address(String value, int start, int end) {}

    public List<Address> addresses() {
        return withTargets()
                .filter(leaf -> !leaf.namesSheet())
                .map(leaf -> new Address(leaf.value(), leaf.column() - 1, leaf.column() - 1 + leaf.width()))
                .toList();
    }

    /** Whether the query may take seconds. A live sheet then runs it after each commit instead of within it. */
    public boolean isSlowOn(Snapshot snapshot) {
        return dependsOn(TermDeclaration.Dependency.COMPILER)
                || findsLibraryCodeIn(snapshot)
                || hasTerm(leaf -> leaf.key().equals(CoreQueryTerms.STALE)
                        || (leaf.namesSheet()
                                && leaf.id()
                                        .flatMap(snapshot::find)
                                        .filter(it -> !it.kind().is(Kind.SHEET))
                                        .isPresent()));
    }

    /** Whether a query whose targets are ids names a library's fragment, or a sheet that lists one. */
    public boolean findsLibraryCodeIn(Snapshot snapshot) {
        return hasTerm(leaf -> leaf.hasTarget()
                && leaf.id()
                        .filter(ProjectSnapshot.of(snapshot).libraries()::isOrLists)
                        .isPresent());
    }

    /** Whether it would mean the same in another clone, which has none of this store's ids, sheets or attributes. */
    public boolean canBeShared(Snapshot snapshot) {
        Predicate<Fragment> isLocal = it -> it.kind().is(Kind.SHEET)
                || it.kind().belongsToASheet()
                || !it.plane().isPresent();
        return !hasTerm(leaf -> Set.of("attr", "reviewed", CoreQueryTerms.PLANE).contains(leaf.key())
                || (leaf.hasTarget()
                        && leaf.findTarget(snapshot).filter(isLocal).isPresent()));
    }

    /** The query with each target id replaced through the given function. */
    public Query mapped(UnaryOperator<FragmentId> map) {
        return new Query(rewritten(leaf -> leaf.id().map(id -> "@" + map.apply(id))), experts);
    }

    /** The targets that are given by id. */
    public List<FragmentId> targets() {
        return withTargets().flatMap(leaf -> leaf.id().stream()).distinct().toList();
    }

    /** What the user may have meant, for when a well-formed query finds nothing. */
    public List<String> hints() {
        List<String> hints = new ArrayList<>();
        for (Leaf leaf : expression.leaves().toList()) {
            String value = leaf.value();
            boolean bare = leaf.key().isEmpty();
            if (value.startsWith("'")) {
                hints.add("Single quotes are part of a value. Put one with a space in double quotes.");
            } else if (bare && Glob.hasWildcards(value)) {
                hints.add("A bare word is plain text. For a pattern, write name:" + value + ".");
            } else if (bare && value.matches(".*[#.].*")) {
                hints.add("A bare word is part of a name. For an address, write at:" + value + ".");
            } else if (leaf.key().equals("file") && value.contains("/") && !value.startsWith("**")) {
                hints.add("A glob with a slash must match a file's whole path from the root, as **/folder/** does.");
            }
        }
        return hints;
    }

    /** Whether any term has an address, a sheet or a query for its value. */
    public boolean namesOtherFragments() {
        return hasTerm(leaf -> leaf.hasTarget() || leaf.nested() != null);
    }

    /** Whether the result can change without any file changing, through a sheet's entries, an attribute or a plane. */
    public boolean looksBeyondFiles() {
        return hasTerm(leaf ->
                leaf.namesSheet() || Set.of("attr", "in", CoreQueryTerms.PLANE).contains(leaf.key()));
    }

    public boolean dependsOn(TermDeclaration.Dependency dependency) {
        return hasTerm(leaf -> leaf.declaration().dependsOn() == dependency);
    }

    private Stream<Leaf> withTargets() {
        return expression.leaves().filter(Leaf::hasTarget);
    }

    private boolean hasTerm(Predicate<Leaf> test) {
        return expression.leaves().anyMatch(test);
    }

    private String rewritten(Function<Leaf, Optional<String>> value) {
        var result = new StringBuilder();
        int copied = 0;
        for (Leaf leaf : withTargets().toList()) {
            Optional<String> newer = value.apply(leaf);
            if (newer.isPresent()) {
                result.append(text, copied, leaf.column() - 1).append(newer.get());
                copied = leaf.column() - 1 + leaf.width();
            }
        }
        return result.append(text, copied, text.length()).toString().strip();
    }
}
