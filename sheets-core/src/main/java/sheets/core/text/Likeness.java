package sheets.core.text;

import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How alike two texts are, by the words that they share. */
public final class Likeness {
    private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}_]+");

    private final Set<String> words;

    public Likeness(String text) {
        words = NOT_A_WORD.splitAsStream(text).filter(word -> !word.isEmpty()).collect(Collectors.toSet());
    }

    /** From 0, for no word in common, to 1, for the same words. */
    public double to(Likeness other) {
        long shared = words.stream().filter(other.words::contains).count();
        return shared / (double) Math.max(1, words.size() + other.words.size() - shared);
    }
}
