package sheets.core.query;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.core.term.TermDeclaration;

class QueryTextEditorTest {
    private static final TermDeclaration IN =
            new TermDeclaration("in", TermDeclaration.TARGET, "", TermDeclaration.Dependency.THE_FRAGMENT_ALONE, null);

    @Test
    void aTermIsChangedAddedAndRemovedWithoutTouchingTheRest() {
        assertThat(new QueryTextEditor("a  in:X#f(int) b").with(IN, "say \"hi\"", true))
                .isEqualTo("a  not in:\"say \\\"hi\\\"\" b");
        assertThat(new QueryTextEditor("a or b").with(IN, "(c d)", false)).isEqualTo("(a or b) in:(c d)");
        assertThat(new QueryTextEditor("a and not in:(c (d)) b").with(IN, "", false))
                .isEqualTo("a b");
        assertThat(new QueryTextEditor("in:X and b").with(IN, "", false)).isEqualTo("b");
    }

    @Test
    void onlyATermThatMustHoldIsFoundEvenInHalfAQuery() {
        assertThat(new QueryTextEditor("😀 not in:\"a \\\"b\" c").find("in").map(it -> it.negated() + " " + it.value()))
                .contains("true a \"b");
        assertThat(new QueryTextEditor("in: a").find("in").map(QueryTextEditor.Clause::value))
                .contains("");
        assertThat(new QueryTextEditor("in:(a").find("in").map(QueryTextEditor.Clause::value))
                .contains("(a");
        assertThat(new QueryTextEditor("in:X or b").find("in")).isEmpty();
        assertThat(new QueryTextEditor("not (in:X b)").find("in")).isEmpty();
    }
}
