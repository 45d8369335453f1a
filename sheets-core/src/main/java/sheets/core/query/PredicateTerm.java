package sheets.core.query;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.TextRange;
import sheets.core.term.Term;

/** A query term made of a description, a predicate and optional extras. */
record PredicateTerm(
        String describe,
        Predicate<Fragment> test,
        Supplier<Optional<Set<FragmentId>>> files,
        Function<Fragment, List<TextRange>> hits,
        Optional<Comparator<Fragment>> sortOrder)
        implements Term {

    PredicateTerm(String description, Predicate<Fragment> test) {
        this(description, test, Optional::empty, any -> List.of(), Optional.empty());
    }

    PredicateTerm within(Supplier<Set<FragmentId>> candidates) {
        return optionallyWithin(() -> Optional.of(candidates.get()));
    }

    PredicateTerm optionallyWithin(Supplier<Optional<Set<FragmentId>>> candidates) {
        return new PredicateTerm(describe, test, candidates, hits, sortOrder);
    }

    PredicateTerm withHits(Function<Fragment, List<TextRange>> search) {
        return new PredicateTerm(describe, test, files, search, sortOrder);
    }

    PredicateTerm sortedBy(Comparator<Fragment> order) {
        return new PredicateTerm(describe, test, files, hits, Optional.of(order));
    }

    @Override
    public Optional<Set<FragmentId>> quickSearch() {
        return files.get();
    }

    @Override
    public boolean fitsQuery(Fragment fragment) {
        return test.test(fragment);
    }

    @Override
    public List<TextRange> hitsIn(Fragment fragment) {
        return hits.apply(fragment);
    }
}
