package sheets.core.project.profile;

import java.util.List;
import java.util.stream.Collectors;
import sheets.core.model.Refusal;

/** Chords that are pressed one after another, such as {@code Ctrl+X Ctrl+S}. */
public record KeySequence(List<KeyChord> chords) {
    private static final int LONGEST = 4;

    public KeySequence {
        chords = List.copyOf(chords);
    }

    static KeySequence parse(List<String> words, KeyChord.Modifier mod) {
        if (words.size() > LONGEST) {
            throw new Refusal("A sequence has at most " + LONGEST + " keys.");
        }
        return new KeySequence(
                words.stream().map(word -> KeyChord.parse(word, mod)).toList());
    }

    /** Whether the two cannot both be bound: they are equal, or one is a prefix of the other. */
    public boolean conflictsWith(KeySequence other) {
        int shared = Math.min(chords.size(), other.chords.size());
        return chords.subList(0, shared).equals(other.chords.subList(0, shared));
    }

    @Override
    public String toString() {
        return chords.stream().map(KeyChord::toString).collect(Collectors.joining(" "));
    }
}
