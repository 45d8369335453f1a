package sheets.core.query;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;
import sheets.core.text.Suggestions;

/** An expression bound to one snapshot. */
final class Search {
    private final Snapshot snapshot;
    private final Term term;
    /**
     * Files, folders and sheets are found only when the query names their kind or their address. Otherwise {@code
     * file:Cart.java} would give each fragment and then all of them again, and a sheet named TODO would match itself.
     */
    private final Set<String> placesAskedFor = new HashSet<>();

    Search(Snapshot snapshot, Expression expression) {
        this.snapshot = snapshot;
        term = bind(expression, true);
    }

    Term term() {
        return term;
    }

    List<Fragment> results() {
        List<Fragment> results = new ArrayList<>();
        Optional<Set<FragmentId>> narrowed = term.quickSearch();
        for (FragmentId file : snapshot.files()) {
            if (narrowed.isEmpty() || narrowed.get().contains(file)) {
                for (Fragment fragment : snapshot.fragmentsOf(file)) {
                    consider(fragment, results);
                }
            }
        }
        if (placesAskedFor.contains(Kind.FOLDER.name())) {
            considerFolders(snapshot.root(), results);
        }
        for (Fragment sheet : snapshot.sheets()) {
            consider(sheet, results);
            for (Entry entry : sheet.contents().all()) {
                if (entry.owned()) {
                    consider(snapshot.get(entry.fragment()), results);
                }
            }
        }
        return results;
    }

    private void considerFolders(Fragment parent, List<Fragment> results) {
        for (Entry entry : parent.contents().all()) {
            Fragment child = snapshot.get(entry.fragment());
            if (child.kind().is(Kind.FOLDER)) {
                consider(child, results);
                considerFolders(child, results);
            }
        }
    }

    private void consider(Fragment fragment, List<Fragment> results) {
        Kind kind = fragment.kind();
        if ((kind.role() != Kind.Role.PLACE || placesAskedFor.contains(kind.name())) && term.fitsQuery(fragment)) {
            results.add(fragment);
        }
    }

    private Term bind(Expression expression, boolean positive) {
        if (expression instanceof Expression.All all) {
            return new Connectives.All(bindEach(all.operands(), positive));
        }
        if (expression instanceof Expression.Any any) {
            return new Connectives.Any(bindEach(any.operands(), positive));
        }
        if (expression instanceof Expression.Not not) {
            return new Connectives.Not(bind(not.operand(), !positive));
        }
        Expression.Leaf leaf = (Expression.Leaf) expression;
        Value value = new Value(leaf);
        if (positive && leaf.declaration().key().equals(CoreTerms.KIND)) {
            placesAskedFor.add(leaf.value());
        } else if (positive && leaf.declaration().key().equals(CoreTerms.AT)) {
            value.targets().forEach(target -> placesAskedFor.add(target.kind().name()));
        }
        return leaf.declaration().binder().bind(value);
    }

    private List<Term> bindEach(List<Expression> operands, boolean positive) {
        List<Term> terms = new ArrayList<>();
        for (Expression operand : operands) {
            terms.add(bind(operand, positive));
        }
        return terms;
    }

    private final class Value implements TermDeclaration.Argument {
        private final Expression.Leaf leaf;
        private final @Nullable Search nested;
        private @Nullable List<Fragment> targets;

        Value(Expression.Leaf leaf) {
            this.leaf = leaf;
            Expression inBrackets = leaf.nested();
            nested = inBrackets == null ? null : new Search(snapshot, inBrackets);
        }

        @Override
        public Snapshot snapshot() {
            return snapshot;
        }

        @Override
        public String text() {
            return leaf.value();
        }

        @Override
        public List<Fragment> targets() {
            if (targets == null) {
                targets = nested == null ? List.of(snapshot.resolve(leaf.value())) : nested.results();
            }
            return targets;
        }

        @Override
        public String describeTargets() {
            return nested == null ? targets().get(0).address() : "fragments that (" + nested.term.describe() + ")";
        }

        @Override
        public RuntimeException mistake(String message, Collection<String> validValues) {
            String choices = validValues.isEmpty() ? "" : " The choices are " + String.join(", ", validValues) + ".";
            return new QuerySyntaxException(
                    leaf.column(),
                    message
                            + (message.endsWith(".") ? "" : ".")
                            + Suggestions.didYouMean(text(), validValues)
                            + choices);
        }
    }
}
