package sheets.java.hint;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.Assistant;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.java.JavaSandbox;

/** Each picture is the draft of a class's members, with each hint between « and ». */
class HintsTest {
    private static final String HEAD = "import java.io.*; import java.nio.file.*; import java.util.*;\nclass A {\n";

    @TempDir
    static Path root;

    private static JavaSandbox project;
    private static Snapshot snapshot;

    @BeforeAll
    static void open() {
        project = new JavaSandbox(root.resolve("drafts"));
        project.write("A.java", HEAD + "}\n");
        project.write(
                "Peek.java",
                "class Peek { Object f() throws Exception { return A.class.getDeclaredField(\"peeked\"); } }");
        snapshot = project.synced().snapshot();
    }

    @AfterAll
    static void close() {
        snapshot.close();
        project.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "int «unused» = 1;",
                "int «a» = 1, b = 2, «c»[]; use(b);",
                "int «count» = 0; count++; count += 2; count = 3;",
                "int count = 0; use(count++);",
                "{ int «x» = 1; } int x = 2; use(x);",
                "switch (s) { case \"a\": int x; break; default: x = 1; use(x); }",
                "int x = 1; Missing.run(it -> it.take(x));",
                "var unused = s.length(); for (String each : List.of(s)) {} try (var in = System.in) {} catch (Error e) {}",
                "@SuppressWarnings(\"unused\") int x = 1; int «y» = 2;",
                "Object strong = new Object(); System.gc(); strong = null;",
                "int x = 1; use(x",
                "if (s == null) use(«s».length());",
                "if (s == null && «s».isEmpty()) return;",
                "if (s != null || «s».isEmpty()) return;",
                "if (!(s == null)) return; for (char c : «s».toCharArray()) use(c);",
                "int[] all = null; use(«all»[0]);",
                "while (s != null) s = System.getenv(s); use(«s».length());",
                "if (field == null) use(«field».length());",
                "if (field == null) { use(1); use(field.length()); }",
                "if (s == null) s = \"\"; use(s.length());",
                "if (s == null) use(0); use(s.length());",
                "String t = null; for (int i = 0; i < 2; i++) { if (i > 0) use(t.length()); t = s; }",
                "String t = null; try { t = s.trim(); } finally { use(t.length()); }",
                "String t = null; if (t != null) use(t.length()); if (!Objects.isNull(t)) use(t.length());",
                "String t = null; use(t.valueOf(1));",
                "String t = null; try { use(t.length()); } catch (NullPointerException e) {}",
                "String t = null; assertThrows(() -> t.length());",
                "use(s «==» \"\"); use(\"yes\" «!=» (s)); use(s.trim() «==» field);",
                "use(s == null); use(s == field); use((Object) s == \"\");",
                "use(s == \"a\" || s.equals(\"a\")); assert s == \"b\";",
                "String t = \"a\"; if (s.isEmpty()) t = \"b\"; use(t == \"b\"); String u = \"a\"; u += s; use(u «==» \"b\");",
                "if (s == \"up\") use(1); else if (s == \"down\") use(2);",
                "String t = s.isEmpty() ? \"a\" : \"b\"; use(t == \"b\");",
                "use(s.intern() == \"a\");",
                "s.«trim»(); java.math.BigDecimal.ONE.«negate»(); List.of(s).stream().«sorted»();",
                "Integer.parseInt(s); new StringBuilder().append(s); List.of(s).forEach(it -> it.trim());",
                "try { s.substring(9); } catch (RuntimeException e) { use(e); }",
                "assertThrows(() -> { s.substring(9); });",
                "var in = new BufferedReader(«new FileReader»(s)); use(in.readLine());",
                "use(Files.«lines»(Path.of(s)).filter(it -> true).count());",
                "new Properties().load(«new FileInputStream»(s));",
                "var file = new FileReader(s); var in = new BufferedReader(file); in.close();",
                "try (var in = new BufferedReader(new FileReader(s))) { in.read(); }",
                "var in = new FileReader(s); try (in) { in.read(); }",
                "use(new FileReader(s)); new StringReader(s).read(); new Scanner(System.in).next(); new Scanner(s).next();",
                "var in = new FileReader(s); AutoCloseable later = in::close; use(later);"
            })
    void inABody(String statements) {
        check(HEAD
                + "String field; void use(Object o) {} void assertThrows(Runnable r) {}\nvoid f(String s) throws Exception {\n"
                + statements + "\n}\n}\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "private int «a», b; int f() { return b; }",
                "private int «a»; void f(int a) { this.a = a; }",
                "private int a; boolean f() { return a == 1; }",
                "private int a; int f(A other, int a) { return other.a + a; }",
                "private void «f»() { f(); }",
                "private void f() {} Runnable r = this::f;",
                "private void «f»(int a) {} private void f(int a, int b) {} void g() { f(Math.max(1, 2), 3); }",
                "private static class «B» { B next; }",
                "private A() {} private «A»(int a) {} A(int a, int b) {}",
                "private static final long serialVersionUID = 1; private Object readResolve() { return this; }",
                "@Inject private Object a; @PostConstruct private void f() {}",
                "@Entity class B { private int id; void f() {} }",
                "@Service class B { private int «id»; void f() {} }",
                "class Payload { private int id; Payload(int id) { this.id = id; } }",
                "@SuppressWarnings(\"unused\") class B { private void f() {} } private void «g»() {}",
                "private void named() {} String name = \"named\"; private int peeked;"
            })
    void amongMembers(String members) {
        check(HEAD + members + "\n}\n");
    }

    @Test
    void anImportIsUsedByCodeOrByJavadoc() {
        check("""
                «import java.util.List;»
                import java.util.Map;
                import java.util.Set;
                «import java.util.Set;»
                «import static java.lang.Math.abs;»
                import static java.lang.Math.max;
                /** See {@link Map#get}. */
                class A { Set<java.util.List<?>> all; int a = max(Math.abs(1), 2); }
                """);
    }

    @Test
    void aQueryFollowsEditsAndSurvivesARestart() {
        try (var saved = new JavaSandbox(root.resolve("saved"))) {
            String text = "class B {\n  private void old() {}\n  void f(String s) { s.trim(); }\n  void g() {}\n}\n";
            saved.write("B.java", text);
            assertThat(saved.found("problem:hint")).containsExactly("B#old()", "B#f(String)");
            assertThat(saved.found("problem:warning or problem:error")).isEmpty();

            saved.close();
            saved.write("B.java", text.replace("g() {}", "g() { old(); }"));
            assertThat(saved.found("problem:hint")).containsExactly("B#f(String)");
        }
    }

    private static void check(String picture) {
        String text = picture.replaceAll("[«»]", "");
        FragmentId file = snapshot.resolve("A.java").id();
        var marked = new StringBuilder(text);
        project
                .synced()
                .experts()
                .assistantFor("A.java")
                .findings(new Assistant.Editing(snapshot, Map.of(file, text), true), List.of(file))
                .get(file)
                .stream()
                .filter(it -> it.severity() == Assistant.Severity.HINT || it.severity() == Assistant.Severity.UNUSED)
                .sorted(Comparator.comparing(it -> -it.start()))
                .forEach(it -> marked.insert(it.end(), '»').insert(it.start(), '«'));
        assertThat(marked).hasToString(picture);
    }
}
