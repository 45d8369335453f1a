package sheets.ui.editor.typing;

import static sheets.ui.editor.typing.EditsTest.check;

import org.junit.jupiter.api.Test;

class StatementEditsTest {

    @Test
    void completingAddsWhatTheLineLacks() {
        check(StatementEdits::complete, "g(a¦, h(1 // why", "g(a, h(1));¦ // why");
        check(StatementEdits::complete, "return f(a¦)", "return f(a);¦");
        check(StatementEdits::complete, "int[] a = {1¦}", "int[] a = {1};¦");
        check(StatementEdits::complete, "Cart c = new Cart(¦)", "Cart c = new Cart();¦");
        check(StatementEdits::complete, "if (a) g(¦)", "if (a) g();¦");
        check(StatementEdits::complete, "  if (g(a¦))", "  if (g(a)) {\n    ¦\n  }");
        check(StatementEdits::complete, "public List<A> f(int n¦)", "public List<A> f(int n) {\n  ¦\n}");
        check(StatementEdits::complete, "final class A¦", "final class A {\n  ¦\n}");
        check(StatementEdits::complete, "void f() {\n  g(¦);\n}", "void f() {\n  g();\n  ¦\n}");
    }

    @Test
    void aStatementMovesOverAWholeNeighbourAndStaysInItsBlock() {
        String branches = "  if (a) {\n    b();\n  }\n  else {\n    c();\n  }\n";
        String call = "  all.stream()¦\n    .count();\n";
        check(it -> StatementEdits.move(it, 1), "{\n" + call + branches + "}", "{\n" + branches + call + "}");
        check(it -> StatementEdits.move(it, -1), "{\n" + branches + call + "}", "{\n" + call + branches + "}");
        check(it -> StatementEdits.move(it, -1), "{\n" + call + "}", "{\n" + call + "}");
        check(it -> StatementEdits.move(it, 1), "{\n" + call + "}", "{\n" + call + "}");
    }

    @Test
    void surroundingIndentsTheStatementAndSelectsWhatToType() {
        check(
                it -> StatementEdits.surround(it, "if (${test}) {\n\t${}\n}"),
                "{\n  g(a,¦\n    b);\n}",
                "{\n  if (‹test¦) {\n    g(a,\n      b);\n  }\n}");
        check(
                it -> StatementEdits.surround(it, "try {\n\t${}\n} catch (${Fault} ${e}) {\n\tlog(${e});\n}"),
                "g();¦",
                "try {\n  g();\n} catch (‹Fault¦ e) {\n  log(e);\n}");
    }

    @Test
    void aBlockCommentTogglesAndALineOpensAbove() {
        check(StatementEdits::toggleBlockComment, "g(‹a, ¦b);", "g(‹/*a, */¦b);");
        check(StatementEdits::toggleBlockComment, "g(/*a¦, */b);", "g(‹a, ¦b);");
        check(StatementEdits::newLineAbove, "{\n  g(¦);\n}", "{\n  ¦\n  g();\n}");
        check(StatementEdits::newLineAbove, "{\n}¦", "{\n  ¦\n}");
    }
}
