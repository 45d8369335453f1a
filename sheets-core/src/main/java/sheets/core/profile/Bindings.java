package sheets.core.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The keys of profiles that are read one over another. A later line wins, and one that hides another by mistake is reported. */
final class Bindings {
    private final List<Binding> earlier = new ArrayList<>();
    private final List<Binding> latest = new ArrayList<>();

    /** Returns what it clashes with. Binding again the very key of an earlier profile is no clash. */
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
                        key + " clashes with " + other.key() + " (" + other.command() + ", at " + other.file() + ":"
                                + other.line() + "), and takes its place. Choose other keys, or say so first: unbind "
                                + (other.key().chords().size() < key.chords().size() ? other.key() : key)))
                .toList();
        latest.removeIf(other -> other.key().clashesWith(key));
        earlier.removeIf(other -> other.key().clashesWith(key) && !other.key().equals(key));
        latest.add(binding);
        return clashes;
    }

    /** Also every sequence that starts so. */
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
