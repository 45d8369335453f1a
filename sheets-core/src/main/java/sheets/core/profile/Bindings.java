package sheets.core.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Collects the key bindings of layered profiles. A later line wins, and accidental conflicts are reported. */
final class Bindings {
    private final List<Binding> earlier = new ArrayList<>();
    private final List<Binding> latest = new ArrayList<>();

    /** Adds a binding, and returns its conflicts. Rebinding an earlier profile's exact key is not a conflict. */
    List<Mistake> bind(Binding binding) {
        KeySequence key = binding.key();
        Stream<Binding> hidden = Stream.concat(
                latest.stream()
                        .filter(other -> other.key().clashesWith(key)
                                && !(other.key().equals(key) && other.command().equals(binding.command()))),
                earlier.stream()
                        .filter(other ->
                                other.key().clashesWith(key) && !other.key().equals(key)));
        List<Mistake> clashes = hidden.limit(1)
                .map(other -> new Mistake(
                        binding.file(),
                        binding.line(),
                        key + " conflicts with " + other.key() + " (" + other.command() + ", at " + other.file() + ":"
                                + other.line() + "), and replaces it. Choose other keys, or first add the line: unbind "
                                + (other.key().chords().size() < key.chords().size() ? other.key() : key)))
                .toList();
        latest.removeIf(other -> other.key().clashesWith(key));
        earlier.removeIf(other -> other.key().clashesWith(key) && !other.key().equals(key));
        latest.add(binding);
        return clashes;
    }

    /** Unbinds the key, and every sequence that starts with it. */
    void unbind(KeySequence key) {
        Predicate<Binding> begun = other -> other.key().clashesWith(key)
                && other.key().chords().size() >= key.chords().size();
        latest.removeIf(begun);
        earlier.removeIf(begun);
    }

    void endProfile() {
        earlier.addAll(0, latest);
        latest.clear();
    }

    List<Binding> all() {
        return earlier;
    }
}
