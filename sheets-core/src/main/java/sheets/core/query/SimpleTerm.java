package sheets.core.query;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.term.Term;

/** A term put together from its parts. */
record SimpleTerm(
        String describe, Predicate<Fragment> test, @Nullable Supplier<Set<FragmentId>> files, List<Pattern> highlights)
        implements Term {

    SimpleTerm(String description, Predicate<Fragment> test) {
        this(description, test, null, List.of());
    }

    SimpleTerm within(Supplier<Set<FragmentId>> candidates) {
        return new SimpleTerm(describe, test, candidates, highlights);
    }

    SimpleTerm highlighting(Pattern pattern) {
        return new SimpleTerm(describe, test, files, List.of(pattern));
    }

    @Override
    public Optional<Set<FragmentId>> quickSearch() {
        return files == null ? Optional.empty() : Optional.of(files.get());
    }

    @Override
    public boolean fitsQuery(Fragment fragment) {
        return test.test(fragment);
    }
}
