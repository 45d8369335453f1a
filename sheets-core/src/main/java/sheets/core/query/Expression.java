package sheets.core.query;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.term.TermDeclaration;

/** A parsed query, before it is bound to a snapshot. */
sealed interface Expression {

    record All(List<Expression> operands) implements Expression {}

    record Any(List<Expression> operands) implements Expression {}

    record Not(Expression operand) implements Expression {}

    /**
     * One {@code key:value}.
     *
     * @param column where the value starts
     * @param nested the query in brackets, where that is the value
     */
    record Leaf(
            TermDeclaration declaration,
            String value,
            int column,
            @Nullable Expression nested) implements Expression {}
}
