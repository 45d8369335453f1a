package sheets.core.model;

import java.util.Set;
import java.util.function.Predicate;

/** Finds fragments by the words that an index sentinel recorded. A facet tells different uses of a word apart. */
public interface WordIndex {

    /** The fragments indexed under this word. */
    Hits exactly(char facet, String word);

    /** The fragments indexed under any word that passes the test. Slow, because it tests every word. */
    Hits matching(char facet, Predicate<String> test);

    /** A lazy result: checking one fragment reads only that file's index data. Not thread-safe. */
    interface Hits {

        /** The files that hold a hit. */
        Set<FragmentId> files();

        boolean contains(Fragment fragment);
    }
}
