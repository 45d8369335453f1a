package sheets.core.term;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.model.Problem;
import sheets.core.model.TextRange;
import sheets.core.model.WordIndex;

/** One condition of a query, bound to one snapshot. Used by one thread only. */
public interface Term {

    /** Describes the condition in words that follow "fragments that", such as {@code use the identifier total}. */
    String describe();

    /** The only files that can contain a match, or empty if no index can narrow the search. */
    default Optional<Set<FragmentId>> quickSearch() {
        return Optional.empty();
    }

    boolean fitsQuery(Fragment fragment);

    /** For a term that finds references, how certain the match of this fragment is. */
    default Optional<Match> matchOf(Fragment fragment) {
        return Optional.empty();
    }

    /** For a term that finds problems, the problems in this matching fragment. Lines are counted in its file. */
    default List<Problem> problemsOf(Fragment fragment) {
        return List.of();
    }

    /** A cheap first test: false rules a fragment out. A slow term returns true, and then gets {@link #prepare}. */
    default boolean mayFit(Fragment fragment) {
        return fitsQuery(fragment);
    }

    /** Whether {@link #mayFit} can differ from {@link #fitsQuery}. */
    default boolean isSlow() {
        return false;
    }

    /** Announces the fragments that are about to be tested, so that a slow term can process them in one batch. */
    default void prepare(List<Fragment> candidates) {}

    /** The addresses of matches that are not fragments, such as library methods, for other terms to target. */
    default List<String> beyondTheProject() {
        return List.of();
    }

    /** Sentences that warn of incomplete results so far, such as how many fragments could not be checked. */
    default List<String> caveats() {
        return List.of();
    }

    /**
     * The places in a matching fragment that make it match, as ranges of its {@link Fragment#text}. By default, they are
     * the matches of {@link #highlights} in its own text.
     */
    default List<TextRange> hitsIn(Fragment fragment) {
        List<Pattern> patterns = highlights();
        return patterns.isEmpty()
                ? List.of()
                : OwnTextSearch.in(
                        fragment,
                        text -> patterns.stream()
                                .flatMap(pattern -> pattern.matcher(text).results())
                                .map(match -> new TextRange(match.start(), match.end()))
                                .toList());
    }

    /** The patterns to highlight in the text of a result. For exact places, override {@link #hitsIn} instead. */
    default List<Pattern> highlights() {
        return List.of();
    }

    /** The order in which a sheet should show the results, if not by file and position. */
    default Optional<Comparator<Fragment>> sortOrder() {
        return Optional.empty();
    }

    /** Creates a term that looks a word up in an index. The word may contain {@code *} and {@code ?}. */
    static Term indexed(String description, WordIndex index, char facet, String word, List<Pattern> highlights) {
        WordIndex.Hits hits = Glob.hasWildcards(word)
                ? index.matching(facet, Glob.forNames(word)::matches)
                : index.exactly(facet, word);
        return new Term() {
            @Override
            public String describe() {
                return description;
            }

            @Override
            public Optional<Set<FragmentId>> quickSearch() {
                return Optional.of(hits.files());
            }

            @Override
            public boolean fitsQuery(Fragment fragment) {
                return hits.contains(fragment);
            }

            @Override
            public List<Pattern> highlights() {
                return highlights;
            }
        };
    }
}
