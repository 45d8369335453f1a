package sheets.java.refactor.member;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.model.Fragment;
import sheets.java.refactor.RefactoringTestBase;

class RenameRefactoringTest extends RefactoringTestBase {
    RenameRefactoringTest() {
        super(new RenameRefactoring.Provider());
    }

    /** In these files, each {@code old} that must become {@code fresh} is written {@code §}. */
    private void check(List<String> command, String... sources) {
        String old = Character.isUpperCase(command.get(2).charAt(0)) ? "Old" : "old";
        Stream.of(sources).forEach(source -> given(source.replace("§", old)));
        assertThat(refactor(command.toArray(String[]::new))).isEmpty();
        assertThat(project.files().values())
                .containsExactlyInAnyOrderElementsOf(Stream.of(sources)
                        .map(source -> source.replace("§", command.get(2)))
                        .toList());
        assertCompiles();
    }

    @Test
    void aMethodTakesAllThatItOverridesAndAllThatOverridesIt() {
        check(
                List.of("rename", "Base#old(int)", "fresh"),
                "class Base { public void §(int a) {} void old(long a) {} }",
                "interface Job<T> { void §(int a); }",
                "class Both extends Base implements Job<String> {}",
                "class Other implements Job<Long> { public void §(int a) { new Base().old(1L); } }",
                "/** See {@link Base#§(int) old}, not {@link Base#old(long)}. */ class Prose {}",
                """
                class User {
                    java.util.function.IntConsumer go = new Both()::§;
                    Job<?> old = new Job<>() { public void §(int a) { old.§(a); } };
                    // old() stays in a comment.
                }
                """);
    }

    @Test
    void aTypeTakesItsFileConstructorsImportsAndLinks() {
        check(
                List.of("rename", "a.Old", "Fresh"),
                "package a; public class §<T> { public §() {} §(§<T> o) { §.this.hashCode(); } public static int N; public enum In { A } }",
                """
                package b;
                import a.§;
                import a.§.In;
                import static a.§.N;
                /** {@link §#§()} and {@link a.§.In}, and {@link #use(§, In)}.
                 * @see § */
                class User extends §<String> {
                    Object use(§<?> it, In in) { return N > 0 ? new §<>() {} : (Runnable) a.§::new; }
                }
                """,
                "package c; class Far { class Old {} Old it; }");
        assertThat(project.files()).containsKey("a/Fresh.java");
    }

    @Test
    void aRecordComponentTakesItsAccessorAndItsCanonicalParameter() {
        check(
                List.of("rename", "Pair", "fresh", "--from", "old"),
                "interface Has { int §(); }",
                """
                /** @param § first */
                record Pair(int §, long b) implements Has {
                    Pair { § = Math.abs(§); }
                    Pair(int old) { this(old, 0); }
                    long sum(Pair o) { return this.§ + o.§() + b; }
                }
                """,
                "record Long(int §) implements Has { Long(int §) { this.§ = §; } public int §() { return §; } }");
    }

    @Test
    void aParameterStaysInItsMethod() {
        check(List.of("rename", "A#f", "fresh", "--from", "old"), """
                class A {
                    int old;
                    /** @param § it */
                    int f(int §) { Runnable r = () -> g(§); return § + this.old; }
                    int g(int old) { return old; }
                }
                """);
    }

    @Test
    void constantsCaseLabelsAndSecondVariablesAreFound() {
        check(
                List.of("rename", "E#Old", "Fresh"),
                "enum E {\n  A,\n  § { }\n}",
                "class U { int f(E e) { return switch (e) { case A, § -> E.§.ordinal(); }; } }");
        given("class V { int a = 1, old = a, z = old; }");
        refactor("rename", "V#old", "b");
        assertThat(project.read("V.java")).isEqualTo("class V { int a = 1, b = a, z = b; }");
    }

    @Test
    void anAnnotationsValueIsSpelledOutAndASharedStaticImportStays() {
        given("package p; @interface Tag { String value(); }");
        given("package p; class M { static void go() {} static void go(int a) {} }");
        String user = given(
                "package p;\nimport static p.M.go;\n@Tag(\"a\") class U { @Tag(value = \"b\") void f() { go(); go(1); } }");

        refactor("rename", "Tag#value", "text");
        refactor("rename", "M#go()", "run");

        assertThat(project.read(user)).isEqualTo("""
                package p;
                import static p.M.go;
                import static p.M.run;
                @Tag(text = "a") class U { @Tag(text = "b") void f() { run(); go(1); } }""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A#x         | y       |   | variable y is already defined
            A#x         | p       |   | the parameter p instead of A#x
            A#f         | y       | p | the parameter y instead of A#y
            A#f         | q       | p | variable q is already defined
            A#h         | p       | q | A.java:8: This would not compile
            A#f         | Math    | q | A.java:4
            A#f         | g       |   | B#g(int) would override A#g(int)
            A#wide      | narrow  |   | A#narrow(int) instead of A#wide(long)
            A#toString  | text    |   | must keep the name of java.lang.Object#toString()
            Sized#size  | count   |   | must keep the name of java.util.ArrayList#size()
            B           | List    |   | List does not take parameters
            B           | A       |   | A.java declares A in the same package
            A#x         | class   |   | cannot be a name
            A#f         | z       | w | declares no w
            Far#run     | go      |   | overrides a method of a class that was not found
            """)
    void aClashIsRefused(String address, String name, String from, String reason) {
        given("""
                import java.util.*;
                class A {
                    int x; int y; List<A> all;
                    int f(int p) { int q = x + y; return Math.abs(p + q); }
                    void wide(long a) { wide(1); }
                    void narrow(int a) {}
                    public String toString() { return ""; }
                    void h(int p) { int q; }
                }
                """);
        given("class B extends A { int g(int p) { return p; } }");
        given("interface Sized { int size(); }");
        given("class Bag extends java.util.ArrayList<A> implements Sized {}");
        given("class Far extends lib.Task { @Override void run() {} }");

        assertThat(refused("rename", address, name, "--from", from == null ? "" : from))
                .contains(reason, "Nothing was changed");
    }

    @Test
    void whatMayBeAUseIsAConflictAndIsLeftAlone() {
        given("class A { void go() { getClass().getMethod(\"go\"); } }");
        String user = given("class U {\n  void f(lib.Thing it, A a) {\n    it.go();\n    a.go();\n  }\n}");

        assertThat(forced("rename", "A#go", "run"))
                .contains("U.java:3: \"it.go()\" may refer", "A.java:1:")
                .doesNotContain("U.java:4");
        assertThat(project.read(user)).contains("it.go();", "a.run();");
    }

    @Test
    void anOverloadThatTurnsOnAMissingTypeIsNotGuessed() {
        String path = given("""
                class A {
                    void put(String text) {}
                    void put(long number) {}
                    void put(lib.Key key, int times) {}
                    void use(lib.Key key) {
                        put("a");
                        put(key.text());
                        put(key.text(), 2);
                    }
                }
                """);

        assertThat(forced("rename", "A#put(String)", "say")).contains("A.java:7: \"put(key.text())\"");
        refactor("rename", "A#put(Key,int)", "repeat");

        assertThat(project.read(path)).contains("say(\"a\");", "put(key.text());", "repeat(key.text(), 2);");
    }

    @Test
    void aModulesServicesFollowAndAMergeConflictStopsIt() {
        given("package a; public interface Job {}");
        project.write("module-info.java", "module m { uses a.Job; }");
        project.write("META-INF/services/a.Job", "");

        refactor("rename", "a.Job", "Task");
        assertThat(project.files()).containsKey("META-INF/services/a.Task");
        assertThat(project.read("module-info.java")).isEqualTo("module m { uses a.Task; }");

        given("package a;\nclass U {\n<<<<<<< ours\n  Task a;\n=======\n  Task b;\n>>>>>>> theirs\n}\n");
        assertThat(refused("rename", "a.Task", "Job")).contains("a/U.java has a merge conflict");
    }

    @Test
    void onlyTheNamesBytesChange() {
        String latin = "// caf\u00e9\r\nclass A {\n  int old;\r  int f() {\r\n    return \\u006fld; }\n}";
        project.write("A.java", latin.getBytes(ISO_8859_1));
        project.write("B.java", "\ufeffclass B { /* \ud83d\ude00 */ int b = new A().old; }\r\n");

        refactor("rename", "A#old", "fresh");
        assertThat(project.files())
                .containsEntry("A.java", latin.replace("\\u006f", "o").replace("old", "fresh"));
        assertThat(project.read("B.java")).isEqualTo("\ufeffclass B { /* \ud83d\ude00 */ int b = new A().fresh; }\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "Shift_JIS", "ISO-2022-JP"})
    void aWideOrShiftingEncodingSurvives(String encoding) {
        project.write(
                "pom.xml",
                "<project><properties><project.build.sourceEncoding>" + encoding
                        + "</project.build.sourceEncoding></properties></project>");
        String text =
                "class A {\r\n  int \u8868;\r\n  int f(int \u6570\u8868) { return \u8868 + \u6570\u8868; } // \u8868\r\n}\r\n";
        project.write("src/main/java/A.java", text.getBytes(Charset.forName(encoding)));

        refactor("rename", "A#\u8868", "table");

        assertThat(project.files().get("src/main/java/A.java").getBytes(ISO_8859_1))
                .isEqualTo(text.replace(" \u8868;", " table;")
                        .replace("\u8868 +", "table +")
                        .getBytes(Charset.forName(encoding)));
    }

    @Test
    void callsOfLombokAccessorsAreConflictsWhileLombokCannotRun() {
        given("@lombok.Data class P { private int weight; }");
        given("class U {\n  int f(P p) {\n    return p.getWeight();\n  }\n}");

        assertThat(refused("rename", "P#weight", "mass")).contains("U.java:3: \"p.getWeight()\" may refer");
    }

    @Test
    void randomRenamesLeaveTheShopCompiling() {
        long seed = Long.getLong("sheets.seed", 1L);
        Random random = new Random(seed);
        project.copy("testdata/shop");
        Map<String, String> original = project.files();
        String declarations = "kind:type or kind:method or kind:field";
        int made = 0;
        for (int step = 0; step < 12; step++) {
            List<String> names = project.results(declarations, Fragment::name);
            // Half the names are in use, so that clashes and captures come up.
            String name = random.nextBoolean() ? "fresh" + step : names.get(random.nextInt(names.size()));
            String address = project.found(declarations).get(random.nextInt(names.size()));
            made += attempt("rename", address, name) ? 1 : 0;
            assertCompiles();
        }
        assertThat(made).as("seed %d", seed).isGreaterThan(3);
        IntStream.range(0, made).forEach(step -> undo());
        assertThat(project.files()).isEqualTo(original);
    }

    @Test
    void twoVariablesOfOneNameAreToldApartByLine() {
        givenMembers("""
                void f() {
                    for (int i = 0; i < 1; i++) {}
                    for (int i = 0; i < 2; i++) {}
                }
                """);

        assertThat(refused("rename", "A#f", "k", "--from", "i")).contains("Say which i", "i:6", "i:7");
        refactor("rename", "A#f", "k", "--from", "i:7");

        expectMembers("""
                void f() {
                    for (int i = 0; i < 1; i++) {}
                    for (int k = 0; k < 2; k++) {}
                }
                """);
    }

    @Test
    void aServiceThatAModuleImportsFollows() {
        given("package a; public interface Job {}");
        project.write("module-info.java", "import a.Job; module m { uses Job; }");

        refactor("rename", "a.Job", "Task");

        assertThat(project.read("module-info.java")).isEqualTo("import a.Task; module m { uses Task; }");
    }

    @Test
    void aPreviewedRenameIsCheckedAgainOnlyIfSomethingHasChanged() {
        given("class A { static int old; }");
        given("class B { int b = A.old; }");
        assertThat(previewCompiles("rename", "A#old", "other")).isTrue();
        assertThat(previewCompiles("rename", "A#old", "fresh")).isTrue();
        assertThat(previewCompiles("rename", "A#old", "fresh")).isFalse();
        given("class B extends A { int b(int fresh) { return old; } }");
        assertThat(refused("rename", "A#old", "fresh")).contains("B.java:1");
    }
}
