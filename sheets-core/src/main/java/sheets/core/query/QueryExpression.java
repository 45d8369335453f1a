package sheets.core.query;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.term.TermDeclaration;

/** A parsed query, before it is bound to a snapshot. */
sealed interface QueryExpression {

    /** Every term, those of nested queries too, in the order of the text. */
    Stream<Leaf> leaves();

    record All(List<QueryExpression> operands) implements QueryExpression {
        @Override
        public Stream<Leaf> leaves() {
            return operands.stream().flatMap(QueryExpression::leaves);
        }
    }

    record Any(List<QueryExpression> operands) implements QueryExpression {
        @Override
        public Stream<Leaf> leaves() {
            return operands.stream().flatMap(QueryExpression::leaves);
        }
    }

    record Not(QueryExpression operand) implements QueryExpression {
        @Override
        public Stream<Leaf> leaves() {
            return operand.leaves();
        }
    }

    /**
     * One {@code key:value}.
     *
     * @param column where the value starts
     * @param width of the value as it was written
     * @param nested the query in brackets, where that is the value
     */
    record Leaf(
            TermDeclaration declaration,
            String value,
            int column,
            int width,
            @Nullable QueryExpression nested) implements QueryExpression {

        @Override
        public Stream<Leaf> leaves() {
            return Stream.concat(Stream.of(this), nested == null ? Stream.of() : nested.leaves());
        }

        String key() {
            return declaration.key();
        }

        /** The value, if it is an id such as {@code @4f2}. */
        Optional<FragmentId> id() {
            return value.startsWith("@") ? FragmentId.parse(value.substring(1)) : Optional.empty();
        }

        boolean namesSheet() {
            return declaration.parameter().equals(TermDeclaration.SHEET);
        }

        /** Whether its value names one fragment. */
        boolean hasTarget() {
            String parameter = declaration.parameter();
            return nested == null
                    && (namesSheet()
                            || parameter.equals(TermDeclaration.TARGET)
                            || parameter.equals(TermDeclaration.ADDRESS));
        }

        /** Resolves the address. A compiler's term resolves a library's address itself, with no need for its source. */
        Optional<Fragment> findTarget(Snapshot snapshot) {
            try {
                return Optional.of(targetIn(snapshot));
            } catch (Refusal refusal) {
                if (refusal.reason() == Refusal.Reason.NO_SUCH_ADDRESS
                        && declaration.dependsOn() == TermDeclaration.Dependency.COMPILER) {
                    return Optional.empty();
                }
                throw refusal;
            }
        }

        private Fragment targetIn(Snapshot snapshot) {
            if (!namesSheet()) {
                return ProjectSnapshot.of(snapshot)
                        .resolve(value, declaration.dependsOn() != TermDeclaration.Dependency.COMPILER);
            }
            return id().flatMap(snapshot::find)
                    .filter(found -> found.kind().is(Kind.SHEET) || found.kind().is(Kind.FILE))
                    .orElseGet(() -> snapshot.sheetOrDocument(value));
        }
    }
}
