package sheets.java.refactor.body;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.java.refactor.RefactoringTestBase;

class ExtractMethodRefactoringTest extends RefactoringTestBase {
    private static final String PROGRAM = """
            public class Main {
                String get() {
                    StringBuilder log = new StringBuilder();
                    int sum = 0;
                    int last = -1;
                    String word;
                    for (int turn = 0; turn < 9; turn++) {
                        log.append(last);
                        last = turn * 2;
                        if (turn == 2) {
                            sum += 100;
                            continue;
                        }
                        try {
                            sum++;
                            sum += 12 / (turn - 4);
                            last++;
                        } catch (ArithmeticException zero) {
                            log.append(sum);
                            last = 0;
                        }
                        switch (turn % 3) {
                            case 0:
                                word = "a";
                                break;
                            default:
                                word = "b" + last;
                                sum--;
                        }
                        log.append(word);
                        if (sum > 115) {
                            log.append("!");
                            return log.toString();
                        }
                    }
                    return log + " " + sum;
                }

                public static void main(String[] args) { System.out.print(new Main().get()); }
            }
            """;

    ExtractMethodRefactoringTest() {
        super(new ExtractMethodRefactoring.Provider());
    }

    @Test
    void statementsGetTheirInputsTheirResultAndTheirExceptions() {
        givenMembers("""
                static <T extends Comparable<T>, U> int count(List<T> all, Reader in, U unused) throws IOException {
                    if (all != null) {
                        // From the reader.
                        int sum = in.read();
                        for (T one : all) {
                            sum += one.compareTo(one);
                        }
                        return sum;
                    }
                    return 0;
                }
                """);

        refactor("extract", "A#count", "sumOf", "--lines", "7-11");

        expectMembers("""
                static <T extends Comparable<T>, U> int count(List<T> all, Reader in, U unused) throws IOException {
                    if (all != null) {
                        int sum = sumOf(all, in);
                        return sum;
                    }
                    return 0;
                }

                private static <T extends Comparable<T>> int sumOf(List<T> all, Reader in) throws IOException {
                    // From the reader.
                    int sum = in.read();
                    for (T one : all) {
                        sum += one.compareTo(one);
                    }
                    return sum;
                }
                """);
    }

    @Test
    void aLoopReadsWhatItsLastTurnChanged() {
        givenMembers("""
                void run(int n) {
                    int last = 0;
                    while (n-- > 0) {
                        System.out.println(last);
                        last += n;
                    }
                }
                """);

        refactor("extract", "A#run", "next", "--code", "last += n;");

        expectMembers("""
                void run(int n) {
                    int last = 0;
                    while (n-- > 0) {
                        System.out.println(last);
                        last = next(n, last);
                    }
                }

                private int next(int n, int last) {
                    last += n;
                    return last;
                }
                """);
    }

    @Test
    void codeThatAlwaysReturnsIsReturned() {
        givenMembers("""
                void log(boolean quiet) {
                    if (quiet) {
                        System.out.flush();
                        return;
                    }
                    System.out.println();
                }
                """);

        refactor("extract", "A#log", "flush", "--lines", "7-8");

        expectMembers("""
                void log(boolean quiet) {
                    if (quiet) {
                        flush();
                        return;
                    }
                    System.out.println();
                }

                private void flush() {
                    System.out.flush();
                }
                """);
    }

    @Test
    void anAnonymousClassKeepsItsOwnThis() {
        givenMembers("""
                Object make(int seed) {
                    return new Object() {
                        public String toString() {
                            return "" + hashCode() + seed;
                        }
                    };
                }
                """);

        refactor("extract", "A#make", "text", "--code", "\"\" + hashCode() + seed");

        expectMembers("""
                Object make(int seed) {
                    return new Object() {
                        public String toString() {
                            return text();
                        }

                        private String text() {
                            return "" + hashCode() + seed;
                        }
                    };
                }
                """);
    }

    @Test
    void aFileKeepsItsLineEndsAndTabs() {
        String own = given("class B {\r\n\tint f(int a) {\r\n\t\treturn a * 2 + 1;\r\n\t}\r\n}\r\n");

        refactor("extract", "B#f", "twice", "--code", "a * 2");

        assertThat(project.read(own))
                .isEqualTo("class B {\r\n\tint f(int a) {\r\n\t\treturn twice(a) + 1;\r\n\t}\r\n\r\n"
                        + "\tprivate int twice(int a) {\r\n\t\treturn a * 2;\r\n\t}\r\n}\r\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int a = 1; int b = 2; f(a + b);                        | int a = 1; int b = 2; | return a and b
            while (n > 0) { if (n == 3) break; n--; }              | if (n == 3) break;    | nowhere to go
            if (n > 0) return; f(1);                               | if (n > 0) return;    | some paths only
            try { n = 1; f(2); } finally { f(n); }                 | n = 1; f(2);          | would be lost
            for (;;) { try { n++; f(0); } catch (Error e) { if (e == null) break; throw e; } } f(n); | n++; f(0); | would be lost
            f(1 + n * 2);                                          | 1 + n                 | neither an expression
            if (n++ > 0) f(n);                                     | n++ > 0               | return n
            int[] a = {0}; a[n]++;                                 | a[n]                  | neither an expression
            System.out.print(n > 1 ? 'a' : 0);                     | 0                     | print(int) instead of
            class L {} f(new L().hashCode());                      | new L()               | would not compile
            """)
    void whatWouldNotWorkAsAMethodIsRefused(String body, String code, String why) {
        givenMembers("void f(int n) { " + body + " }");

        assertThat(refused("extract", "A#f", "g", "--code", code)).contains(why, "Nothing was changed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            void f(int n) { try { while (n < 3) n++; f(n); } catch (Error e) { throw e; } } | while (n < 3) n++; | n = g(n);
            void f(int n) { int s; switch (n) { case 1 -> s = 1; default -> { if (n > 3) s = 2; else s = 3; } } f(s); } | if (n > 3) s = 2; else s = 3; | s = g(n);
            void f() throws IOException { try { f(); } catch (Exception e) { throw e; } }   | try { f(); } catch (Exception e) { throw e; } | g() throws IOException
            void f() { try { new StringReader("").read(); } catch (IOException e) { f(); } catch (Exception e) { throw e; } } | try { new StringReader("").read(); } catch (IOException e) { f(); } catch (Exception e) { throw e; } | void g() {
            enum E { X { int f(int n) { return n * 2; } }; int f(int n) { return 0; } }     | n * 2              | return g(n);
            interface G<E extends Exception> extends AutoCloseable { void close() throws E; } void f(G<IOException> x) throws IOException { try (x) { f(x); } } | try (x) { f(x); } | x) throws IOException {
            static class B<E extends Exception> { B() throws E {} } void f() throws IOException { new B<IOException>(); } | new B<IOException>(); | g() throws IOException
            int f() { int /* units */ v = 3; return v; }                                    | int /* units */ v = 3; | int /* units */ v = 3;
            int f(int n) { return 2 * (n + 1 /* both */); }                                 | (n + 1 /* both */) | /* both */
            """)
    void everydayCodeIsExtracted(String member, String code, String expected) {
        givenMembers(member);

        refactor("extract", "A", "g", "--code", code);

        assertCompiles();
        assertThat(project.read("A.java")).contains(expected);
    }

    @Test
    void aConstructorKeepsWhatOnlyItCanDo() {
        givenMembers("final int x;\nA(int n) { x = n; }\nA() { this(1 + 2); }");

        assertThat(refused("extract", "A#A(int)", "g", "--code", "x = n;")).contains("only a constructor");
        refactor("extract", "A#A()", "three", "--code", "1 + 2");

        expectMembers("""
                final int x;
                A(int n) { x = n; }
                A() { this(three()); }

                private static int three() {
                    return 1 + 2;
                }
                """);
    }

    @Test
    void aNameOrPlaceThatDoesNotFitIsRefused() {
        givenMembers("void f(int n) {\n    f(n);\n    f(n);\n}");

        assertThat(refused("extract", "A#f", "toString", "--lines", "6")).contains("a method toString here already");
        assertThat(refused("extract", "A#f", "g", "--lines", "1-6")).contains("has lines 5 to 8");
        assertThat(refused("extract", "A#f", "g", "--code", "f(n)")).contains("more than once", "6", "7");
    }

    /** Lines are extracted at random, one on top of another. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void randomExtractionsLeaveTheResultAsItWas(long seed) throws Exception {
        var random = new Random(seed);
        String path = given(PROGRAM);
        String expected = behaviour();
        int accepted = 0;

        for (int turn = 0; turn < 20; turn++) {
            List<String> text = project.read(path).lines().toList();
            int[] statements = IntStream.range(0, text.size())
                    .filter(line -> text.get(line).endsWith(";"))
                    .toArray();
            int first = statements[random.nextInt(statements.length)] + 1;
            String lines = first + "-" + (first + (text.get(first).endsWith(";") ? random.nextInt(2) : 0));
            accepted += attempt("extract", "Main", "part" + turn, "--lines", lines) ? 1 : 0;
        }

        assertThat(accepted).isGreaterThan(7);
        assertThat(behaviour()).as(project.read(path)).isEqualTo(expected);
    }

    @Test
    void theBodyOfALoopNeedsNoBraces() {
        givenMembers("""
                void run(List<String> all) {
                    for (String one : all) System.out.println(one);
                }
                """);

        refactor("extract", "A#run", "show", "--code", "System.out.println(one);");

        expectMembers("""
                void run(List<String> all) {
                    for (String one : all) show(one);
                }

                private void show(String one) {
                    System.out.println(one);
                }
                """);
    }
}
