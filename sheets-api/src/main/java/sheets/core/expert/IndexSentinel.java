package sheets.core.expert;

/**
 * Keeps a {@link sheets.core.model.WordIndex} up to date. Sheets calls it for each file that changes and stores the
 * result in the same commit, so only changed files are indexed and the index is never stale.
 */
public interface IndexSentinel {

    /** The index's name, which is used for its table and passed to {@code Snapshot.index}. */
    String name();

    /** Increase this whenever {@link #index} changes its results. Sheets then rebuilds the index. */
    int version();

    /** Adds the words of one file's parts to the index. Called from several threads at once. */
    void index(Outline outline, Words words);

    /**
     * Receives one file's words. A facet is an ASCII letter that tells different uses of a word apart, such as
     * declaration and call. Adding a word twice is harmless and cheap.
     */
    interface Words {

        /** Indexes a part under {@code text.substring(start, end)}, without allocating that string. */
        void add(int part, char facet, String text, int start, int end);

        default void add(int part, char facet, String word) {
            add(part, facet, word, 0, word.length());
        }

        /** Indexes the file and all of its parts under the word. */
        void addToAll(char facet, String word);
    }
}
