package sheets.core.term;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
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
