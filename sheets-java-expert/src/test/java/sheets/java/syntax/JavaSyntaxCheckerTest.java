package sheets.java.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.Outline;
import sheets.core.expert.Part;
import sheets.core.expert.Source;
import sheets.core.model.Problem;
import sheets.java.JavaExpert;
import sheets.java.JavaSampleTexts;

class JavaSyntaxCheckerTest {
    private static final String TOP = "";
    private static final String CLASS = "class A {}";
    private static final String ENUM = "enum A {}";

    @Test
    void everyFragmentOfTheSamplesPasses() {
        for (Source source : JavaSampleTexts.all()) {
            Outline outline = new JavaExpert().split(source);
            for (Part part : outline.parts()) {
                String text = JavaSampleTexts.textOf(outline, part).replaceAll("\r\n?", "\n");
                assertThat(new JavaExpert().editing().checkSyntax(outline, part.container(), text))
                        .as(text)
                        .isEmpty();
            }
        }
    }

    @Test
    void theContainerDecidesWhatFits() {
        check(ENUM, "RED(1) { void f() {} }, GREEN; int n;", "ok");
        check(ENUM, "A(int n) {}\nString\nname;", "ok");
        check(ENUM, "A,", "ok");
        check("record A(int n) {}", "A { n++; }\npublic int n() { return n; }", "ok");
        check("@interface A {}", "int[] sizes() default {1};", "ok");
        check("interface A {}", "default void f() {}\nprivate static void g() {}", "ok");
        check(CLASS, "// only\n/* comments */", "ok");
        check(CLASS, "RED, GREEN", "1:4: expected a name but found \",\"");
    }

    @Test
    void theTopLevelTakesHeadersTypesAndCompactSource() {
        check(TOP, "package a;\nimport module java.base;\nclass B {}", "ok");
        check(TOP, "import a.B;\nint n;\nvoid main() {}", "ok");
        check(TOP, "import a.B;\nvoid main() { int n = 1 }", "2:24: expected \";\" but found \"}\"");
        check(TOP, "void main() {}\nstatic {}", "2:1: expected a class, a method or a field");
        check(
                "package a;",
                "class B {}\nvoid f() {}",
                "2:1: a method must be inside a class, in a file that names a package");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int f(Object o) { return switch (o) { case P(int x, var _) when x > 0 -> 1; case null, default -> 0;"
                        + " }; }",
                "int f(Object o) { return switch (o) { case A _, B _ -> 1; case int i -> i; }; }",
                "boolean f(long n) { return n instanceof int i && i > 0; }",
                "A(int n) { if (n < 0) throw new E(); super(n); }",
                "void f() { enum Local { A } record R() {} interface I {} }",
                "void f() { try (var _ = open()) { run((_, _) -> 1); } catch (E _) {} }",
                "void f(Object o) { enum Local { A } if (o instanceof P(var _)) {} }",
                "void f(Object o) { strictfp enum L { A { void g() { enum M {} } } } if (o instanceof P(var _)) {} }",
                "record R(java.util.List<T> a) { public List<T> a() { return this instanceof R(var c) ? c : a; } }",
                "sealed interface S permits T {} non-sealed class T implements S { int sealed, permits, when; }",
                "int \\u0061 = 1\\u003b int caf\uFFFD, 𝑥; // \\u005cuser"
            })
    void newAndUnusualJavaPassesOnAnyJdk(String member) {
        check(CLASS, member, "ok");
    }

    @Test
    void depthIsNoReasonToRefuse() {
        check(CLASS, "int n = " + "(".repeat(100_000) + "1" + ")".repeat(100_000) + ";", "ok");
        check(CLASS, "int n = " + "n + ".repeat(20_000) + "1;", "ok");
    }

    @Test
    void aMistakeIsNamedWhereItIs() {
        check(CLASS, "    public int total() { return (1; }", "1:35: expected \")\" but found \";\"");
        check(CLASS, "void f() {\n\tint \\u0061 = ;\n}", "2:15: expected an expression but found \";\"");
        check(CLASS, "int n", "1:6: expected \";\" but found the end of the text");
        check(CLASS, "void f() {\n    if (a) {\n    run();\n}", "2:12: this \"{\" is never closed");
        check(CLASS, "void f() { enum L { A } g(; }", "1:27: expected an expression but found \";\"");
        check(CLASS, "void f() { try {} }", "1:12: 'try' without 'catch', 'finally' or resource declarations");
        check(CLASS, "String s = \"open;", "1:12: this string is never closed");
        check(CLASS, "int n; /* open", "1:8: this comment is never closed");
        check(CLASS, "int n = “1”;", "1:9: unexpected character U+201C");
        check(CLASS, "int a;\n=======\nint b;", "2:1: a merge conflict is not resolved");
    }

    @Test
    void anOlderJdkDoesNotBlameNewerSyntax() {
        check(
                CLASS,
                "void f(Object o) {\n  if (o instanceof P(int x)) {}\n  n = (1;\n}",
                "3:9: expected \")\" but found \";\"");
    }

    @Test
    void textCannotLeaveItsContainer() {
        check(CLASS, "int a; } class X {", "1:8: this \"}\" closes nothing");
        check(CLASS, "\\u007d class X {", "1:1: this \"}\" closes nothing");
    }

    private static void check(String file, String text, String expected) {
        Outline outline = JavaSampleTexts.split(file);
        Optional<Problem> problem =
                new JavaExpert().editing().checkSyntax(outline, file.endsWith("}") ? 0 : Part.TOP, text);
        assertThat(problem.map(found -> found.line() + ":" + found.column() + ": " + found.message())
                        .orElse("ok"))
                .isEqualTo(expected);
    }
}
