package sheets.core.text;

import java.util.HashSet;
import java.util.Set;

/** How alike two texts are, by the words that they share. */
public final class TextSimilarity {
    private final Set<String> words;

    public TextSimilarity(String text) {
        words = new HashSet<>(WordSplitter.in(text));
    }

    /** From 0, for no word in common, to 1, for the same words. */
    public double to(TextSimilarity other) {
        long shared = words.stream().filter(other.words::contains).count();
        return shared / (double) Math.max(1, words.size() + other.words.size() - shared);
    }
}
