package sheets.core.query;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.term.Term;

/** A query term made of a description, a predicate and optional extras. */
record SimpleTerm(
        String describe,
        Predicate<Fragment> test,
        Supplier<Optional<Set<FragmentId>>> files,
        List<Pattern> highlights,
        Optional<Comparator<Fragment>> sortOrder)
        implements Term {

    SimpleTerm(String description, Predicate<Fragment> test) {
        this(description, test, Optional::empty, List.of(), Optional.empty());
    }

    SimpleTerm within(Supplier<Set<FragmentId>> candidates) {
        return perhapsWithin(() -> Optional.of(candidates.get()));
    }

    SimpleTerm perhapsWithin(Supplier<Optional<Set<FragmentId>>> candidates) {
        return new SimpleTerm(describe, test, candidates, highlights, sortOrder);
    }

    SimpleTerm highlighting(Pattern pattern) {
        return new SimpleTerm(describe, test, files, List.of(pattern), sortOrder);
    }

    SimpleTerm sortedBy(Comparator<Fragment> order) {
        return new SimpleTerm(describe, test, files, highlights, Optional.of(order));
    }

    @Override
    public Optional<Set<FragmentId>> quickSearch() {
        return files.get();
    }

    @Override
    public boolean fitsQuery(Fragment fragment) {
        return test.test(fragment);
    }
}
