package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExtractTest extends RefactoringTestBase {
    private String path;

    private void members(String members) {
        path = given("import java.io.*;\nimport java.util.*;\n\nclass A {\n" + members.indent(4) + "}\n");
    }

    private void assertMembers(String members) {
        assertCompiles();
        assertThat(project.read(path).replaceFirst("(?s).*?class A \\{\n", ""))
                .isEqualTo(members.indent(4).replaceAll("(?m)^ +$", "") + "}\n");
    }

    @Test
    void statementsGetTheirInputsTheirResultAndTheirExceptions() {
        members("""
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

        project.sheet("Work", "A#count");

        refactor("extract", "A#count", "sumOf", "--lines", "7-11");

        assertThat(project.column("name", "sheet", "show", "Work")).containsExactly("count", "sumOf");

        assertMembers("""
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
        members("""
                void run(int n) {
                    int last = 0;
                    while (n-- > 0) {
                        System.out.println(last);
                        last += n;
                    }
                }
                """);

        refactor("extract", "A#run", "next", "--code", "last += n;");

        assertCompiles();
        assertThat(project.read(path)).contains("last = next(n, last);");
    }

    @Test
    void codeThatAlwaysReturnsIsReturned() {
        members("""
                void log(boolean quiet) {
                    if (quiet) {
                        System.out.flush();
                        return;
                    }
                    System.out.println();
                }
                """);

        refactor("extract", "A#log", "flush", "--lines", "7-8");

        assertCompiles();
        assertThat(project.read(path)).contains("            flush();\n            return;\n");
    }

    @Test
    void anAnonymousClassKeepsItsOwnThis() {
        members("""
                Object make(int seed) {
                    return new Object() {
                        public String toString() {
                            return "" + hashCode() + seed;
                        }
                    };
                }
                """);

        refactor("extract", "A#make", "text", "--code", "\"\" + hashCode() + seed");

        assertCompiles();
        assertThat(project.read(path))
                .contains("return text();\n            }\n\n            private String text() {\n");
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
        members("void f(int n) { " + body + " }");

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
        members(member);

        refactor("extract", "A", "g", "--code", code);

        assertCompiles();
        assertThat(project.read(path)).contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var b = new StringBuilder(); String x = "" + b; b.append(1); return x;   | evaluated after "b.append(1)"
            Runnable x = () -> {}; return List.of(x, x);                             | 2 times
            int x = 1 / n; try { return x; } catch (Error e) { return 0; }           | into or out of a try
            """)
    void anInlinedValueThatMayDifferIsAConflict(String body, String why) {
        members("Object f(int n) { " + body + " }");

        assertThat(refused("inline", "A#f", "x")).contains(why);
    }

    @Test
    void aVariableThatOvertakesAnotherOfItsStatementIsAConflict() {
        members("void f(Iterator<String> it) { String key = it.next(), value = it.next().trim(); }");

        assertThat(refused("extract", "A#f", "x", "--code", "it.next().trim()", "--variable"))
                .contains("one may affect the other");
    }

    @Test
    void aConstructorKeepsWhatOnlyItCanDo() {
        members("final int x;\nA(int n) { x = n; }\nA() { this(1 + 2); }");

        assertThat(refused("extract", "A#A(int)", "g", "--code", "x = n;")).contains("only a constructor");
        refactor("extract", "A#A()", "three", "--code", "1 + 2");

        assertCompiles();
    }

    @Test
    void aNameOrPlaceThatDoesNotFitIsRefused() {
        members("void f(int n) {\n    f(n);\n    f(n);\n}");

        assertThat(refused("extract", "A#f", "toString", "--lines", "6")).contains("a method toString here already");
        assertThat(refused("extract", "A#f", "g", "--lines", "1-6")).contains("has lines 5 to 8");
        assertThat(refused("extract", "A#f", "g", "--code", "f(n)")).contains("more than once", "6", "7");
    }

    @Test
    void aVariableGetsATypeThatCanBeWrittenAndItsImport() {
        members("""
                int size(List<? extends Number> all, File file) {
                    return all.subList(0, 1).size() + file.toPath().getNameCount();
                }
                """);

        refactor("extract", "A#size", "first", "--code", "all.subList(0, 1)", "--variable");
        String conflicts = forced("extract", "A#size", "path", "--code", "file.toPath()", "--variable");

        assertThat(conflicts).contains("\"first.size()\" would be evaluated after");
        assertThat(project.read(path)).contains("import java.nio.file.Path;");
        assertMembers("""
                int size(List<? extends Number> all, File file) {
                    List<? extends Number> first = all.subList(0, 1);
                    Path path = file.toPath();
                    return first.size() + path.getNameCount();
                }
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if (s != null && s.isEmpty()) f(s);       | s.isEmpty() | on other paths
            while (s.isEmpty()) f(s);                 | s.isEmpty() | because of a loop
            Runnable r = () -> f(s.trim());           | s.trim()    | because of a lambda
            f(s.trim() + x);                          | s.trim()    | local variable x instead of A#x
            int[] a = {0}; a[0] = 5;                  | a[0]        | one whole expression
            f((s = "a") + s.trim());                  | s.trim()    | one may affect the other
            """)
    void aVariableThatWouldChangeTheProgramIsRefused(String body, String code, String why) {
        members("int x;\nvoid f(String s) { " + body + " }");

        assertThat(refused("extract", "A#f", "x", "--code", code, "--variable")).contains(why);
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
        members("Object f(int n) { " + body + " }");

        refactor("inline", "A#f", "x");

        assertMembers("Object f(int n) { " + inlined + " }");
    }

    @Test
    void inliningSaysWhatItCannotKeep() {
        members("""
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
        assertThat(project.read(path)).contains("int old = n;\n        n++;\n");
    }
}
