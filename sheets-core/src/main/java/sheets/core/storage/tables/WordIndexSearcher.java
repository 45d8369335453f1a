package sheets.core.storage.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;
import sheets.db.RowReader;

/** Searches the row that {@link WordIndexBuilder} wrote for one file. */
public final class WordIndexSearcher {

    private WordIndexSearcher() {}

    /** Tests a word without decoding it. Its bytes are its facet, and then its UTF-8. */
    public interface WordTest {
        boolean accepts(byte[] row, int start, int length);
    }

    public static WordTest exactly(char facet, String word) {
        byte[] wanted = (facet + word).getBytes(UTF_8);
        return (row, start, length) -> length == wanted.length
                && row[start + length - 1] == wanted[length - 1]
                && Arrays.equals(row, start, start + length, wanted, 0, length);
    }

    public static WordTest matching(char facet, Predicate<String> test) {
        return (row, start, length) -> row[start] == facet && test.test(new String(row, start + 1, length - 1, UTF_8));
    }

    /** The nodes filed under the accepted words. Read it with {@link #holds}. */
    public static BitSet search(byte[] row, WordTest test) {
        var found = new BitSet(0);
        var in = new RowReader(row);
        while (!in.atEnd()) {
            int length = in.integer();
            boolean accepted = test.accepts(row, in.skip(length), length);
            int postings = in.integer();
            if (accepted) {
                for (int end = in.skip(0) + postings; in.skip(0) < end; ) {
                    found.set(in.integer());
                }
            } else {
                in.skip(postings);
            }
        }
        return found;
    }

    /** Whether a search result includes a node. Bit 0 stands for every node. */
    public static boolean holds(BitSet found, int node) {
        return found.get(0) || found.get(node + 1);
    }
}
