package sheets.java.refactor.body;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.java.refactor.RefactoringTestBase;

class InlineVariableRefactoringTest extends RefactoringTestBase {
    InlineVariableRefactoringTest() {
        super(new InlineVariableRefactoring.Provider());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var b = new StringBuilder(); String x = "" + b; b.append(1); return x;   | evaluated after "b.append(1)"
            Runnable x = () -> {}; return List.of(x, x);                             | 2 times
            int x = 1 / n; try { return x; } catch (Error e) { return 0; }           | into or out of a try
            """)
    void anInlinedValueThatMayDifferIsAConflict(String body, String why) {
        givenMembers("Object f(int n) { " + body + " }");

        assertThat(refused("inline", "A#f", "x")).contains(why);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int x = n + 1; return x * 2 + x;                      | return (n + 1) * 2 + (n + 1);
            int x = n * 2; return x + 1;                          | return n * 2 + 1;
            double x = n; return x / 2;                           | return (double) n / 2;
            long x = 1; return x << 40;                           | return 1L << 40;
            List<String> x = new ArrayList<>(); return x.get(0).trim(); | return new ArrayList<String>().get(0).trim();
            List<String> x = List.of(); return x.get(0).trim();   | return List.<String>of().get(0).trim();
            List<String> x = new Stack<String>(); return String.valueOf(x); | return String.valueOf(new Stack<String>());
            int x = /* bytes */ 4; return x;                      | /* bytes */ return 4;
            Collection<Integer> x = new Stack<Integer>(); return x.remove(0); | return ((Collection<Integer>) new Stack<Integer>()).remove(0);
            Number x = Integer.valueOf(n); return n > 0 ? x : 2.0; | return n > 0 ? (Number) Integer.valueOf(n) : 2.0;
            int[] x = {n}; return x.length;                       | return new int[] {n}.length;
            Object x = "a".toCharArray(); return String.valueOf(x); | return String.valueOf((Object) "a".toCharArray());
            """)
    void anInlinedValueKeepsItsMeaning(String body, String inlined) {
        givenMembers("Object f(int n) { " + body + " }");

        refactor("inline", "A#f", "x");

        expectMembers("Object f(int n) { " + inlined + " }");
    }

    @Test
    void inliningSaysWhatItCannotKeep() {
        givenMembers("""
                int f(int n, Random dice) {
                    int old = n;
                    int roll = dice.nextInt();
                    n++;
                    return old + roll + roll;
                }
                """);

        assertThat(refused("inline", "A#f", "old")).contains("would be evaluated after \"n++\"");
        assertThat(refused("inline", "A#f", "n")).contains("not a local variable");
        assertThat(forced("inline", "A#f", "roll")).contains("evaluated 2 times");
        assertThat(project.read("A.java")).contains("int old = n;\n        n++;\n");
    }
}
