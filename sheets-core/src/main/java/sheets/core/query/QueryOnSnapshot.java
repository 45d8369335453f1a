package sheets.core.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Place;
import sheets.core.model.Plane;
import sheets.core.model.Problem;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.SpellingSuggestions;

/** A query bound to one snapshot. Not thread-safe. */
public final class QueryOnSnapshot {
    private static final Comparator<Fragment> BY_POSITION = Comparator.<Fragment, Boolean>comparing(
                    it -> it.place().isEmpty())
            .thenComparing(it -> it.shownPlace().map(Place::file).orElse(""), QueryOnSnapshot::byCodePoint)
            .thenComparingInt(
                    it -> it.libraryPlace().map(at -> at.place().line()).orElse(0))
            .thenComparingLong(it ->
                    it instanceof CodeFragment code ? code.index() : it.id().value());
    private final Snapshot snapshot;
    private final Term term;
    /**
     * Files, folders and sheets are found only when the query names their kind or their address. Otherwise {@code
     * file:Cart.java} would give each fragment and then all of them again, and a sheet named TODO would match itself.
     */
    private final Set<String> placesAskedFor = new HashSet<>();

    private final Set<Plane> planesAskedFor = EnumSet.of(Plane.IN_THE_PROGRAM);

    /** Only {@code at:}, {@code in:} and {@code sheet:} reach into libraries. */
    private final NamedLibraryFragments libraryFragments = new NamedLibraryFragments();

    /** Supplies the caveats of each term, and of each nested query. */
    private final List<Supplier<List<String>>> caveats = new ArrayList<>();

    QueryOnSnapshot(Snapshot snapshot, QueryExpression expression) {
        this.snapshot = snapshot;
        term = bind(expression, true);
    }

    /** The query in English. */
    public String description() {
        return "Fragments that " + term.describe();
    }

    /** A phrase that says how many files the query has to read. */
    String cost() {
        String files = term.quickSearch()
                        .map(narrowed -> "an index narrows it to " + narrowed.size() + " of ")
                        .orElse("no index, so all of ")
                + EnglishPhrases.count(snapshot.files().size(), "file");
        return files + (term.isSlow() ? ", and then the compiler decides" : "");
    }

    /** The places in a result that make it match, as ranges of its text, in order. No two start at one offset. */
    public List<TextRange> hitsIn(Fragment result) {
        Map<Integer, TextRange> byStart = new TreeMap<>();
        for (TextRange hit : term.hitsIn(result)) {
            byStart.merge(hit.start(), hit, (one, other) -> one.end() >= other.end() ? one : other);
        }
        return List.copyOf(byStart.values());
    }

    /** Like {@link #hitsIn}, as lines and columns. */
    public List<LineHit> lineHitsIn(Fragment result) {
        return LineHit.of(result, hitsIn(result));
    }

    /** The order for a sheet: that of the results, unless a term has a better one. */
    public Comparator<Fragment> order() {
        return term.sortOrder().map(own -> own.thenComparing(BY_POSITION)).orElse(BY_POSITION);
    }

    /** Whether {@link #results} would have this fragment. */
    public boolean fits(Fragment fragment) {
        return isFindable(fragment) && term.fitsQuery(fragment);
    }

    /** How certain the match of one result is, for a query about references. */
    public Optional<Match> matchOf(Fragment result) {
        return term.matchOf(result);
    }

    /** The errors or warnings for which one of the results was found. */
    public List<Problem> problemsOf(Fragment result) {
        return term.problemsOf(result);
    }

    /** The addresses of the results that have no fragment, such as a library's members. */
    public List<String> beyondTheProject() {
        return term.beyondTheProject();
    }

    /** After {@link #results}: sentences that say why they may be incomplete. Show them with the results. */
    public List<String> caveats() {
        return caveats.stream().flatMap(each -> each.get().stream()).distinct().toList();
    }

    private boolean isFindable(Fragment fragment) {
        Kind kind = fragment.kind();
        if (kind.role() == Kind.Role.PLACE && (!placesAskedFor.contains(kind.name()) || !isFindablePlace(fragment))) {
            return false;
        }
        if (fragment.id().isOfLibrary() && !libraryFragments.contains(fragment)) {
            return false;
        }
        return fragment.plane() == Plane.IN_A_LIBRARY || planesAskedFor.contains(fragment.plane());
    }

    /** Excludes the root sheet and empty folders. */
    private boolean isFindablePlace(Fragment place) {
        return place.kind().is(Kind.FOLDER)
                ? place.plane() == Plane.IN_THE_PROGRAM
                : !place.kind().is(Kind.SHEET)
                        || !place.id().equals(snapshot.root().id());
    }

    /** The order of the store's paths, which differs from that of {@code String} beyond U+FFFF. */
    private static int byCodePoint(String a, String b) {
        return a.equals(b) ? 0 : Arrays.compareUnsigned(a.getBytes(UTF_8), b.getBytes(UTF_8));
    }

    /** In order of file and then position. Those in no file follow, in order of id, and then the libraries'. */
    public List<Fragment> results() {
        List<Fragment> results = new ArrayList<>();
        Optional<Set<FragmentId>> narrowed = term.quickSearch();
        boolean slow = term.isSlow();
        for (FragmentId file : snapshot.files()) {
            if (narrowed.isEmpty() || narrowed.get().contains(file)) {
                for (Fragment fragment : snapshot.fragmentsOf(file)) {
                    if (slow ? isFindable(fragment) && term.mayFit(fragment) : fits(fragment)) {
                        results.add(fragment);
                    }
                }
            }
        }
        if (slow) {
            term.prepare(results);
            results.removeIf(candidate -> !term.fitsQuery(candidate));
        }
        int inFiles = results.size();
        if (planesAskedFor.size() > 1) {
            snapshot.unowned().forEach(fragment -> consider(fragment, results));
        }
        if (placesAskedFor.contains(Kind.FOLDER.name())) {
            considerFolders(snapshot.root(), results);
        }
        for (Fragment sheet : snapshot.sheets()) {
            consider(sheet, results);
            for (Entry entry : sheet.contents().all()) {
                if (entry.owned()) {
                    consider(snapshot.get(entry.fragment()), results);
                }
            }
        }
        libraryFragments.all().forEach(fragment -> consider(fragment, results));
        results.subList(inFiles, results.size()).sort(BY_POSITION);
        return results;
    }

    private void considerFolders(Fragment parent, List<Fragment> results) {
        for (Entry entry : parent.contents().all()) {
            Fragment child = snapshot.get(entry.fragment());
            if (child.kind().is(Kind.FOLDER)) {
                consider(child, results);
                considerFolders(child, results);
            }
        }
    }

    private void consider(Fragment fragment, List<Fragment> results) {
        if (fits(fragment)) {
            results.add(fragment);
        }
    }

    private Term bind(QueryExpression expression, boolean positive) {
        if (expression instanceof QueryExpression.All all) {
            return new BooleanTerms.All(bindEach(all.operands(), positive));
        }
        if (expression instanceof QueryExpression.Any any) {
            return new BooleanTerms.Any(bindEach(any.operands(), positive));
        }
        if (expression instanceof QueryExpression.Not not) {
            return new BooleanTerms.Not(bind(not.operand(), !positive));
        }
        QueryExpression.Leaf leaf = (QueryExpression.Leaf) expression;
        var value = new TermArgument(leaf);
        if (positive && leaf.key().equals(CoreQueryTerms.KIND)) {
            placesAskedFor.add(leaf.value());
        } else if (positive && leaf.key().equals(CoreQueryTerms.AT)) {
            value.targets().forEach(target -> placesAskedFor.add(target.kind().name()));
        } else if (leaf.key().equals(CoreQueryTerms.PLANE)) {
            Stream.of(Plane.values())
                    .filter(plane -> plane.toString().equals(leaf.value()) == positive)
                    .forEach(planesAskedFor::add);
        }
        if (positive) {
            libraryFragments.add(leaf.key(), value);
        }
        Term bound = leaf.declaration().binder().bind(value);
        caveats.add(bound::caveats);
        if (value.nested != null) {
            caveats.add(value.nested::caveats);
        }
        return bound;
    }

    private List<Term> bindEach(List<QueryExpression> operands, boolean positive) {
        return operands.stream().map(operand -> bind(operand, positive)).toList();
    }

    private final class TermArgument implements TermDeclaration.Argument {
        private final QueryExpression.Leaf leaf;
        private final @Nullable QueryOnSnapshot nested;
        private @Nullable List<Fragment> targets;

        TermArgument(QueryExpression.Leaf leaf) {
            this.leaf = leaf;
            QueryExpression inBrackets = leaf.nested();
            nested = inBrackets == null ? null : new QueryOnSnapshot(snapshot, inBrackets);
        }

        @Override
        public Snapshot snapshot() {
            return snapshot;
        }

        @Override
        public String text() {
            return leaf.value();
        }

        @Override
        public List<Fragment> targets() {
            if (targets == null) {
                targets = nested == null ? leaf.findTarget(snapshot).stream().toList() : nested.results();
            }
            return targets;
        }

        @Override
        public boolean isQuery() {
            return nested != null;
        }

        @Override
        public List<String> otherTargets() {
            return nested != null ? nested.term.beyondTheProject() : targets().isEmpty() ? List.of(text()) : List.of();
        }

        @Override
        public boolean isTarget(Fragment fragment) {
            return nested == null
                    ? !targets().isEmpty() && targets().get(0).id().equals(fragment.id())
                    : nested.fits(fragment);
        }

        @Override
        public String describeTargets() {
            if (nested != null) {
                return "fragments that (" + nested.term.describe() + ")";
            }
            return targets().isEmpty() ? text() : targets().get(0).address();
        }

        @Override
        public RuntimeException mistake(String message, Collection<String> validValues) {
            String choices = validValues.isEmpty() ? "" : " The choices are " + String.join(", ", validValues) + ".";
            String sentence = message.endsWith(".") ? message : message + ".";
            String guess = SpellingSuggestions.didYouMean(text(), validValues);
            return new QuerySyntaxException(leaf.column(), sentence + guess + choices);
        }
    }
}
