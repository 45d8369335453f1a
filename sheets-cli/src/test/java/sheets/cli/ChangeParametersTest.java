package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ChangeParametersTest extends RefactoringTestBase {
    @Test
    void overridesLambdasCallsAndLinksFollow() {
        String contract = given("""
                package a;

                public interface Rule {
                    /**
                     * Works it out.
                     *
                     * @param cents the price
                     * @param note why, which may be
                     * long.
                     *
                     *     <p>Very.
                     * @param count how many
                     */
                    int apply(int cents, String note, int count);
                }
                """);
        String flat = given("""
                package a;

                public class Flat implements Rule {
                    @Override
                    public int apply(final int price, String why, int n) {
                        return price * n;
                    }
                }
                """);
        String user = given("""
                package b;

                import a.Rule;

                class User {
                    /** See {@link Rule#apply(int, String, int)}. */
                    int use(Rule rule) {
                        return rule.apply(rule.apply(1, "a", 2), "b", /* many */ 3);
                    }

                    Rule free() {
                        return (c, s, n) -> c - n;
                    }
                }
                """);

        refactor("parameters", "Flat#apply", "int n, final int price, Locale locale = Locale.ROOT");

        assertCompiles();
        assertThat(project.read(contract))
                .contains(
                        "import java.util.Locale;",
                        "how many\n     * @param cents the price\n     */",
                        "apply(int count, int cents, Locale locale);");
        assertThat(project.read(contract)).doesNotContain("Very");
        assertThat(project.read(flat)).contains("apply(int n, final int price, Locale locale) {");
        assertThat(project.read(user))
                .contains(
                        "{@link Rule#apply(int, int, Locale)}",
                        "rule.apply(/* many */ 3, rule.apply(2, 1, Locale.ROOT), Locale.ROOT);",
                        "(n, c, locale) -> c - n");
    }

    @Test
    void everyCallOfAConstructorFollows() {
        String base = given(
                "class Base {\n    <T extends Comparable<T>> Base(int a) {}\n\n    Base() {\n        this(1);\n    }\n}\n");
        String sub = given(
                "class Sub extends Base {\n    Object o = new Base(3) {};\n\n    Sub() {\n        super(2);\n    }\n}\n");
        String size = given("enum Size {\n    S(1),\n    L(2) {};\n\n    Size(int a) {}\n}\n");

        refactor("parameters", "Base#Base(int)", "String s = \"x, y\", int a");
        refactor("parameters", "Size#Size(int)", "long a, boolean b = true");

        assertCompiles();
        assertThat(project.read(base)).contains("Base(String s, int a)", "this(\"x, y\", 1)");
        assertThat(project.read(sub)).contains("new Base(\"x, y\", 3) {}", "super(\"x, y\", 2)");
        assertThat(project.read(size)).contains("S(1, true)", "L(2, true) {}", "Size(long a, boolean b)");
    }

    @Test
    void aRemovedParameterThatIsStillUsedIsAConflict() {
        String path = given("""
                class A {
                    int f(int a, int b, String... rest) {
                        return a;
                    }

                    int g() {
                        return f(g(), 2, "x", "y") + f(1, 2);
                    }
                }
                """);

        String conflicts = forced("parameters", "A#f", "int b, String... rest");

        assertThat(project.read(path)).contains("f(2, \"x\", \"y\") + f(2)");
        assertThat(conflicts).contains("A.java:3: This would not compile: cannot find variable a");
    }

    @Test
    void aCallToSuperPassesTheNewParameterOnAndCommentsStayWithTheirItems() {
        given("class A {\n    void f(int a, int b) {}\n}\n");
        String sub = given(
                "class B extends A {\n    void f(int a, int b) {\n        super.f(1 /* a */, 2 /* b */);\n    }\n}\n");
        String size = given("enum Size {\n    S;\n\n    Size() {}\n}\n");

        refactor("parameters", "A#f", "int b, int a, boolean fast = false");
        refactor("parameters", "Size#Size()", "int n = 1");

        assertCompiles();
        assertThat(project.read(sub)).contains("super.f(2 /* b */, 1 /* a */, fast);");
        assertThat(project.read(size)).contains("S(1);");
    }

    @Test
    void aCallInAnotherClassGetsTheValue() {
        String path = given("""
                class A {
                    int depth;
                    static Object walk(int n) { return new A() { Object next = walk(n); }; }
                }
                """);

        refactor("parameters", "A#walk", "int n, int depth = 0");

        assertThat(project.read(path)).contains("walk(n, 0)");
    }

    @Test
    void aNameNeverChangesItsMeaningUnsaid() {
        given("""
                class A {
                    int b;
                    int f(int a) { return a + b; }
                    int g(int b) { return b; }
                    record R(int x, long y) { R(int x, long y) { this.x = x; this.y = y; } }
                }
                """);

        assertThat(refused("parameters", "A#f", "int a, int b = 0"))
                .contains("would refer to the parameter b instead of A#b");
        assertThat(refused("parameters", "A.R#R(int,long)", "long y, int x")).contains("components of its record");
        assertThat(refused("parameters", "A#g", ""))
                .contains("A.java:4", "would refer to A#b instead of the parameter b");
    }

    @Test
    void aMethodThatTheJvmCallsKeepsItsParameters() {
        given("class A {\n    public static void main(String[] args) {}\n}\n");

        assertThat(refused("parameters", "A#main", "String[] args, int n = 1")).contains("The JVM looks for A#main");
    }

    @Test
    void aListThatCannotWorkIsRefused() {
        given(
                "class A implements Runnable {\n    public void run() {}\n    void f(int a) {}\n    void f() {}\n    int x;\n}\n");

        assertThat(refused("parameters", "A#run", "int a = 1")).contains("java.lang.Runnable#run");
        assertThat(refused("parameters", "A#f(int)", "int b")).contains("`int b = VALUE`");
        assertThat(refused("parameters", "A#f(int)", "int a,")).contains("is not a parameter");
        assertThat(refused("parameters", "A#f(int)", "")).contains("f() is already defined");
        assertThat(refused("parameters", "A#x", "")).contains("Choose a method");
    }
}
