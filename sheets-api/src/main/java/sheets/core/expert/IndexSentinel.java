package sheets.core.expert;

/**
 * Keeps a {@link sheets.core.model.WordIndex} current. Core calls it for each file that changes, and stores the answer
 * in the same commit, so the work follows the change and the index is never stale.
 */
public interface IndexSentinel {

    /** Names its table, and the index in {@code Snapshot.index}. */
    String name();

    /** Raise it when {@link #index} gives other results, and the index is rebuilt. */
    int version();

    /** Files the parts of one file under their words. Called from several threads at once. */
    void index(Outline outline, Words words);

    /** Takes one file's words. A facet is an ASCII letter. Repeats are fine, and cheap. */
    interface Words {

        /** Files a part under {@code text.substring(start, end)}, without making that string. */
        void add(int part, char facet, String text, int start, int end);

        default void add(int part, char facet, String word) {
            add(part, facet, word, 0, word.length());
        }

        /** Files the file and every part of it under the word. */
        void addToAll(char facet, String word);
    }
}
