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
import sheets.core.model.WordIndex;

/** One condition of a query, bound to one snapshot, for one thread. */
public interface Term {

    /** Completes the words "fragments that": {@code use the identifier total}. */
    String describe();

    /** The files outside which nothing fits, or empty when no index can tell. */
    default Optional<Set<FragmentId>> quickSearch() {
        return Optional.empty();
    }

    boolean fitsQuery(Fragment fragment);

    /** For a fragment that fits a term about references: how sure that is. */
    default Optional<Match> matchOf(Fragment fragment) {
        return Optional.empty();
    }

    /** For a fragment that fits a term about problems: which they are, by their lines in its file. */
    default List<Problem> problemsOf(Fragment fragment) {
        return List.of();
    }

    /** False rules a fragment out at little cost. A slow term says true, and is then told what to {@link #prepare}. */
    default boolean mayFit(Fragment fragment) {
        return fitsQuery(fragment);
    }

    /** Whether {@link #mayFit} can differ from {@link #fitsQuery}. */
    default boolean isSlow() {
        return false;
    }

    /** Names fragments that are about to be tested, for a slow term that does better with many at once. */
    default void prepare(List<Fragment> candidates) {}

    /** The addresses of what fits and is no fragment, such as a library's method. They can be another term's targets. */
    default List<String> beyondTheProject() {
        return List.of();
    }

    /** Sentences on what the fragments tested so far leave open, such as how many could not be checked. */
    default List<String> caveats() {
        return List.of();
    }

    /** What to mark in the text of a result. */
    default List<Pattern> highlights() {
        return List.of();
    }

    /** The order in which a sheet should show the results, where that is not the order of the files. */
    default Optional<Comparator<Fragment>> sortOrder() {
        return Optional.empty();
    }

    /** A term that an index answers. The word may have {@code *} and {@code ?} in it. */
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
