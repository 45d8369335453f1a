package sheets.java.refactor.member;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.java.refactor.RefactoringTestBase;

class ChangeParametersRefactoringTest extends RefactoringTestBase {
    ChangeParametersRefactoringTest() {
        super(new ChangeParametersRefactoring.Provider());
    }

    private void givenARuleAndItsUsers() {
        given("""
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
        given("""
                package a;

                public class Flat implements Rule {
                    @Override
                    public int apply(final int price, String why, int n) {
                        return price * n;
                    }
                }
                """);
        given("""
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
    }

    @Test
    void overridesLambdasCallsAndLinksFollow() {
        givenARuleAndItsUsers();

        refactor("parameters", "Flat#apply", "int n, final int price, Locale locale = Locale.ROOT");

        expect("""
                package a;

                import java.util.Locale;

                public interface Rule {
                    /**
                     * Works it out.
                     *
                     * @param count how many
                     * @param cents the price
                     */
                    int apply(int count, int cents, Locale locale);
                }
                """);
        expect("""
                package a;

                import java.util.Locale;

                public class Flat implements Rule {
                    @Override
                    public int apply(int n, final int price, Locale locale) {
                        return price * n;
                    }
                }
                """);
        expect("""
                package b;

                import a.Rule;
                import java.util.Locale;

                class User {
                    /** See {@link Rule#apply(int, int, Locale)}. */
                    int use(Rule rule) {
                        return rule.apply(/* many */ 3, rule.apply(2, 1, Locale.ROOT), Locale.ROOT);
                    }

                    Rule free() {
                        return (n, c, locale) -> c - n;
                    }
                }
                """);
    }

    @Test
    void everyCallOfAConstructorFollows() {
        given("class Base { <T extends Comparable<T>> Base(int a) {} Base() { this(1); } }");
        given("class Sub extends Base { Object o = new Base(3) {}; Sub() { super(2); } }");
        given("enum Size { S(1), L(2) {}; Size(int a) {} }");

        refactor("parameters", "Base#Base(int)", "String s = \"x, y\", int a");
        refactor("parameters", "Size#Size(int)", "long a, boolean b = true");

        expect(
                "class Base { <T extends Comparable<T>> Base(String s, int a) {} Base() { this(\"x, y\", 1); } }",
                "class Sub extends Base { Object o = new Base(\"x, y\", 3) {}; Sub() { super(\"x, y\", 2); } }",
                "enum Size { S(1, true), L(2, true) {}; Size(long a, boolean b) {} }");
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
        given("class A { void f(int a, int b) {} }");
        given("class B extends A { void f(int a, int b) { super.f(1 /* a */, 2 /* b */); } }");
        given("enum Size { S; Size() {} }");

        refactor("parameters", "A#f", "int b, int a, boolean fast = false");
        refactor("parameters", "Size#Size()", "int n = 1");

        expect(
                "class A { void f(int b, int a, boolean fast) {} }",
                "class B extends A { void f(int b, int a, boolean fast) { super.f(2 /* b */, 1 /* a */, fast); } }",
                "enum Size { S(1); Size(int n) {} }");
    }

    @Test
    void aCallInAnotherClassGetsTheValue() {
        given("""
                class A {
                    int depth;
                    static Object walk(int n) { return new A() { Object next = walk(n); }; }
                }
                """);

        refactor("parameters", "A#walk", "int n, int depth = 0");

        expect("""
                class A {
                    int depth;
                    static Object walk(int n, int depth) { return new A() { Object next = walk(n, 0); }; }
                }
                """);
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

    @Test
    void anOverrideGetsTheNewTypeAndKeepsItsOwnModifiersAndName() {
        given("class A { void f(int count) {} }");
        given("class B extends A { @Override void f(final int n) {} }");

        refactor("parameters", "A#f", "long count");

        expect("class A { void f(long count) {} }", "class B extends A { @Override void f(final long n) {} }");
    }
}
