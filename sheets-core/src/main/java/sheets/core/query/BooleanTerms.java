package sheets.core.query;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.model.Problem;
import sheets.core.model.TextRange;
import sheets.core.term.Term;

/** The terms {@code and}, {@code or} and {@code not}. */
final class BooleanTerms {

    private BooleanTerms() {}

    /** The shared part of {@code and} and {@code or}. */
    private interface CompositeTerm extends Term {
        List<Term> operands();

        @Override
        default boolean isSlow() {
            return operands().stream().anyMatch(Term::isSlow);
        }

        @Override
        default List<Problem> problemsOf(Fragment fragment) {
            return operands().stream()
                    .flatMap(operand -> operand.problemsOf(fragment).stream())
                    .distinct()
                    .toList();
        }

        @Override
        default void prepare(List<Fragment> candidates) {
            operands().forEach(operand -> operand.prepare(candidates));
        }

        @Override
        default List<TextRange> hitsIn(Fragment fragment) {
            return operands().stream()
                    .filter(operand -> operand.fitsQuery(fragment))
                    .flatMap(operand -> operand.hitsIn(fragment).stream())
                    .toList();
        }
    }

    record All(List<Term> operands) implements CompositeTerm {
        @Override
        public String describe() {
            return describeEach(operands, " and ");
        }

        @Override
        public Optional<Set<FragmentId>> quickSearch() {
            Set<FragmentId> common = null;
            for (Term operand : operands) {
                Optional<Set<FragmentId>> files = operand.quickSearch();
                if (files.isPresent() && common == null) {
                    common = new HashSet<>(files.get());
                } else if (files.isPresent() && common != null) {
                    common.retainAll(files.get());
                }
            }
            return Optional.ofNullable(common);
        }

        @Override
        public boolean fitsQuery(Fragment fragment) {
            for (Term operand : operands) {
                if (!operand.fitsQuery(fragment)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public boolean mayFit(Fragment fragment) {
            return operands.stream().allMatch(operand -> operand.mayFit(fragment));
        }

        @Override
        public Optional<Match> matchOf(Fragment fragment) {
            return operands.stream()
                    .flatMap(operand -> operand.matchOf(fragment).stream())
                    .max(Comparator.naturalOrder());
        }

        @Override
        public Optional<Comparator<Fragment>> sortOrder() {
            return operands.stream()
                    .flatMap(operand -> operand.sortOrder().stream())
                    .findFirst();
        }
    }

    record Any(List<Term> operands) implements CompositeTerm {
        @Override
        public String describe() {
            return describeEach(operands, " or ");
        }

        @Override
        public Optional<Set<FragmentId>> quickSearch() {
            Set<FragmentId> union = new HashSet<>();
            for (Term operand : operands) {
                Optional<Set<FragmentId>> files = operand.quickSearch();
                if (files.isEmpty()) {
                    return files;
                }
                union.addAll(files.get());
            }
            return Optional.of(union);
        }

        @Override
        public boolean fitsQuery(Fragment fragment) {
            for (Term operand : operands) {
                if (operand.fitsQuery(fragment)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public boolean mayFit(Fragment fragment) {
            return operands.stream().anyMatch(operand -> operand.mayFit(fragment));
        }

        @Override
        public Optional<Match> matchOf(Fragment fragment) {
            return operands.stream()
                    .filter(operand -> operand.fitsQuery(fragment))
                    .flatMap(operand -> operand.matchOf(fragment).stream())
                    .min(Comparator.naturalOrder());
        }

        @Override
        public List<String> beyondTheProject() {
            return operands.stream()
                    .flatMap(operand -> operand.beyondTheProject().stream())
                    .toList();
        }
    }

    record Not(Term operand) implements Term {
        @Override
        public String describe() {
            String positive = bracketed(operand);
            return positive.startsWith("are ") ? "are not " + positive.substring(4) : "do not " + positive;
        }

        @Override
        public boolean fitsQuery(Fragment fragment) {
            return !operand.fitsQuery(fragment);
        }

        @Override
        public boolean mayFit(Fragment fragment) {
            return operand.isSlow() || fitsQuery(fragment);
        }

        @Override
        public boolean isSlow() {
            return operand.isSlow();
        }

        @Override
        public void prepare(List<Fragment> candidates) {
            operand.prepare(candidates);
        }
    }

    private static String describeEach(List<Term> operands, String connective) {
        return operands.stream().map(BooleanTerms::bracketed).collect(Collectors.joining(connective));
    }

    private static String bracketed(Term term) {
        return term instanceof CompositeTerm ? "(" + term.describe() + ")" : term.describe();
    }
}
