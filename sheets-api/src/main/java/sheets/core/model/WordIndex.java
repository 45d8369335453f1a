package sheets.core.model;

import java.util.Set;
import java.util.function.Predicate;

/** Says which fragments an index sentinel filed under which words. A facet tells one use of a word from another. */
public interface WordIndex {

    /** The fragments filed under this word. */
    Hits exactly(char facet, String word);

    /** The fragments filed under any word that passes the test. It has to look at every word, so it is slower. */
    Hits matching(char facet, Predicate<String> test);

    /** Looks things up when asked, so asking about one fragment costs one file. For one thread. */
    interface Hits {

        /** The files that hold a hit. */
        Set<FragmentId> files();

        boolean contains(Fragment fragment);
    }
}
