package sheets.core.project.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Collects the key bindings of layered profiles. A later line wins, and accidental conflicts are reported. */
final class KeyBindingCollector {
    private final List<KeyBinding> earlier = new ArrayList<>();
    private final List<KeyBinding> latest = new ArrayList<>();

    /** Adds a binding, and returns its conflicts. Rebinding an earlier profile's exact key is not a conflict. */
    List<ProfileError> bind(KeyBinding binding) {
        KeySequence key = binding.key();
        Predicate<KeyBinding> conflicts = other -> other.key().conflictsWith(key);
        Predicate<KeyBinding> overlaps = conflicts.and(other -> !other.key().equals(key));
        Predicate<KeyBinding> clashesHere =
                overlaps.or(conflicts.and(it -> !it.command().equals(binding.command())));
        Stream<KeyBinding> hidden = Stream.concat(
                latest.stream().filter(clashesHere), earlier.stream().filter(overlaps));
        List<ProfileError> clashes =
                hidden.limit(1).map(other -> clash(binding, other)).toList();
        latest.removeIf(conflicts);
        earlier.removeIf(overlaps);
        latest.add(binding);
        return clashes;
    }

    private static ProfileError clash(KeyBinding binding, KeyBinding other) {
        KeySequence key = binding.key();
        KeySequence shorter = other.key().chords().size() < key.chords().size() ? other.key() : key;
        String message = key + " conflicts with " + other.key() + " (" + other.command() + ", at " + other.file() + ":"
                + other.line() + "), and replaces it. Choose other keys, or first add the line: unbind " + shorter;
        return new ProfileError(binding.file(), binding.line(), message);
    }

    /** Unbinds the key, and every sequence that starts with it. */
    void unbind(KeySequence key) {
        Predicate<KeyBinding> begun = other -> other.key().conflictsWith(key)
                && other.key().chords().size() >= key.chords().size();
        latest.removeIf(begun);
        earlier.removeIf(begun);
    }

    void endProfile() {
        earlier.addAll(0, latest);
        latest.clear();
    }

    List<KeyBinding> all() {
        return earlier;
    }
}
