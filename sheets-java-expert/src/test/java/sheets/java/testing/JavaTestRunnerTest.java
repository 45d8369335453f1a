package sheets.java.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.tool.Recording;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestRequest;
import sheets.core.tool.TestResult;
import sheets.java.JavaSandbox;

/** Runs real JUnit in a project that has no build tool. */
class JavaTestRunnerTest {
    private static final String IMPORTS =
            "import org.junit.jupiter.api.*; import static org.junit.jupiter.api.Assertions.*;\n";

    private JavaSandbox project;
    private final List<TestResult> results = new ArrayList<>();
    private final StringBuilder output = new StringBuilder();

    @BeforeEach
    void open(@TempDir Path root, @TempDir Path settings) {
        project = new JavaSandbox(root);
        project.trust(settings);
    }

    @AfterEach
    void close() {
        project.close();
    }

    @Test
    void everySortOfTestHasItsOutcomeAndNoneIsLostWhenTheJvmEnds() throws Exception {
        useJupiter();
        project.write(
                "test/Base.java",
                IMPORTS + "abstract class Base { abstract int n(); @Test void inherited() { assertEquals(1, n()); } }");
        project.write("test/ATest.java", IMPORTS + """
            class ATest extends Base {
                int n() { return 1; }
                @org.junit.jupiter.params.ParameterizedTest @org.junit.jupiter.params.provider.ValueSource(ints = {1, 2})
                void rows(int n) { assertEquals(1, n); }
                @Test @Disabled void off() {}
                @Test void assumes() { Assumptions.assumeTrue(false); }
                @TestFactory java.util.List<DynamicTest> made() { return java.util.List.of(DynamicTest.dynamicTest("a", () -> {})); }
                @Nested class Inner { @Test void nested() {} }
            }
            """);
        project.write("test/BTest.java", IMPORTS + """
            @TestMethodOrder(MethodOrderer.MethodName.class)
            class BTest extends Base {
                int n() { return 2; }
                @Test void exits() { System.exit(0); }
                @Test void halts() { Runtime.getRuntime().halt(7); }
                @Test void hangs() throws Exception { Thread.sleep(100_000); }
                @Test void last() {}
            }
            """);
        project.write(
                "test/CTest.java",
                IMPORTS
                        + "class CTest { @BeforeAll static void up() { throw new Error(\"no\"); }\n@Test void never() {} }");

        assertThat(run("", false, 3))
                .containsExactlyInAnyOrder(
                        "inherited passed",
                        "inherited failed",
                        "rows passed",
                        "rows failed",
                        "off skipped",
                        "assumes skipped",
                        "made passed",
                        "nested passed",
                        "exits failed",
                        "halts failed",
                        "hangs failed",
                        "last passed",
                        "never failed");
        assertThat(results)
                .extracting(TestResult::message)
                .contains(
                        "It called System.exit.",
                        "Its JVM ended with status 7 while it was running.",
                        "It was stopped, since it had not finished after 3 seconds.",
                        "expected: <1> but was: <2>");
        assertThat(results)
                .extracting(TestResult::comparison)
                .contains(Optional.of(new TestResult.Comparison("1", "2")));
        assertThat(ProcessHandle.current().descendants())
                .noneMatch(it -> it.info().commandLine().orElse("").contains(project.root.toString()));
        assertThat(project.results("outcome:failed", Fragment::name))
                .containsExactly("rows", "exits", "halts", "hangs", "inherited", "never");
        assertThat(run("name:nested or name:inherited", false, 60))
                .containsExactlyInAnyOrder("inherited passed", "inherited failed", "nested passed");
    }

    @Test
    void aChangeAffectsTheTestsThatDependOnItAndNoOthers() throws Exception {
        useJupiter();
        project.write("src/Rate.java", "class Rate { static final int VAT = 20; }");
        project.write(
                "src/Table.java",
                "class Table {\nstatic final int[] ALL = make();\nstatic int[] make() { return new int[] {1}; }\n}");
        project.write(
                "src/Cart.java",
                "class Cart {\nint size() {\nif (hashCode() == 1)\nnew Cart();\nreturn 0; }\nint unused() { return 0; }\n}");
        project.write("src/Gift.java", "class Gift extends Cart {}");
        project.write("src/Data.java", "class Data { @Deprecated int field; }");
        project.write("test/rate.txt", "20");
        Map.of(
                        "constant",
                        "assertEquals(20, Rate.VAT);",
                        "override",
                        "assertEquals(0, ((Cart) new Gift()).size());",
                        "annotation",
                        "assertEquals(1, Data.class.getDeclaredFields()[0].getAnnotations().length);",
                        "resource",
                        "assertEquals('2', getClass().getResourceAsStream(\"/rate.txt\").read());")
                .forEach((name, code) -> project.write(
                        "test/A" + name + "Test.java",
                        IMPORTS + "class A" + name + "Test { @Test void " + name + "() throws Exception { " + code
                                + " } }"));
        project.write(
                "test/ZTest.java",
                IMPORTS
                        + "class ZTest {\n@Test void first() { assertEquals(1, Table.ALL[0]); }\n@Test void second() { assertEquals(1, Table.ALL[0]); }\n}");
        assertThat(run("", false, 60)).hasSize(6).allMatch(it -> it.endsWith("passed"));
        assertThat(project.found("tests:Cart#size")).containsExactly("AoverrideTest#override()");
        assertThat(project.found("tested:no in:Cart")).containsExactly("Cart#unused()");
        assertThat(project.<String>ask(snapshot -> new JavaTestRunner()
                        .linesOf(snapshot, List.of(snapshot.resolve("Cart#size")))
                        .values()
                        .toString()))
                .isEqualTo("[LineCoverage[withCode={1, 2, 3}, run={1, 3}]]");

        change("src/Cart.java", "unused() { return 0;", "unused() { return 1;");
        change("src/Table.java", "return new", "// A comment.\nreturn new");
        assertThat(run("", true, 60)).isEmpty();
        assertThat(project.found("outcome:stale")).isEmpty();

        change("src/Table.java", "{1}", "{2}");
        assertThat(project.results("outcome:stale", Fragment::name)).containsExactly("first", "second");
        change("src/Rate.java", "20", "21");
        change("src/Gift.java", "{}", "{ int size() { return 1; } }");
        change("src/Data.java", "@Deprecated ", "");
        assertThat(run("", true, 60))
                .containsExactlyInAnyOrder(
                        "first failed", "second failed", "constant failed", "override failed", "annotation failed");
        assertThat(project.<List<String>>ask(snapshot -> snapshot.findAll(new JavaTestRunner()
                                .changedSinceLastPass(
                                        snapshot,
                                        snapshot.resolve("ZTest#second").id()))
                        .map(Fragment::name)
                        .toList()))
                .containsExactly("make");

        change("src/Table.java", "{2}", "{1}");
        change("src/Rate.java", "21", "20");
        change("src/Gift.java", "{ int size() { return 1; } }", "{}");
        change("src/Data.java", "int field", "@Deprecated int field");
        assertThat(run("", true, 60)).as("back at code that has passed").isEmpty();

        project.write("test/rate.txt", "30");
        assertThat(run("", true, 60)).contains("resource failed");
    }

    @Test
    void codeThatAChangeBreaksIsCompiledAgainUntilItIsFixed() throws Exception {
        copyJars(Stream.of("org.junit.Test", "org.hamcrest.Matcher"));
        project.write("src/Cart.java", "class Cart { int size() { return 0; } }");
        project.write("test/OldTest.java", """
            public class OldTest {
                @org.junit.Test public void sizes() { org.junit.Assert.assertEquals("a", "" + new Cart().size()); }
                @org.junit.Ignore @org.junit.Test public void off() {}
            }
            """);
        assertThat(run("", false, 60)).containsExactlyInAnyOrder("sizes failed", "off skipped");

        change("src/Cart.java", "size", "count");
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> run("", true, 60))
                    .isInstanceOf(Refusal.class)
                    .hasMessageContaining("does not compile");
        }
        assertThat(output).contains("OldTest.java:2: error");

        change("src/Cart.java", "int count() { return 0;", "String size() { return \"a\";");
        assertThat(run("name:sizes", false, 60)).containsExactly("sizes passed");
    }

    @Test
    void aRecordingHasTheValuesAndCallsNoCodeOfTheProject() {
        project.write("Main.java", """
            import java.util.*;
            public class Main {
                enum Size { BIG(2); Size(int weight) {} }
                record Item(String name, long[] prices) {
                    Item { if (name == null) throw new IllegalStateException("no name"); }
                    public String toString() { Runtime.getRuntime().halt(9); return ""; }
                }
                static <K, V> double count(Map<K, List<V>> all, final Size size) { return all.size(); }
                static Item make(String name) { return new Item(name, new long[] {1, 2}); }
                public static void main(String[] args) {
                    count(Map.of('k', List.of(make("a\\n"))), Size.BIG);
                    try { make(null); } catch (IllegalStateException e) { count(Map.of(), null); }
                }
            }
            """);

        List<String> calls = project.ask(snapshot -> new JavaTestRunner()
                        .record(snapshot, snapshot.resolve("Main#main"), Map.of(), 7, listener())
                        .filter(Recording::isCut)
                        .orElseThrow()
                        .calls()
                        .stream()
                        .map(call ->
                                call.depth() + " " + snapshot.get(call.method()).name() + call.describe()
                                        + (call.isFirstThrow() ? " first" : ""))
                        .toList());

        assertThat(calls)
                .containsExactly(
                        "0 main(args=[])",
                        "1 make(name=\"a\\n\") returned Item{name=\"a\\n\", prices=[1, 2]}",
                        "2 Item(name=\"a\\n\", prices=[1, 2])",
                        "1 Size(weight=2)",
                        "1 count(all={'k'=[Item{name=\"a\\n\", prices=[…]}]}, size=BIG) returned 1.0",
                        "1 make(name=null) threw IllegalStateException{message=\"no name\"}",
                        "2 Item(name=null, prices=[1, 2]) threw IllegalStateException{message=\"no name\"} first");
    }

    private void useJupiter() throws Exception {
        copyJars(Stream.of(
                "org.junit.jupiter.api.Test",
                "org.junit.jupiter.engine.JupiterTestEngine",
                "org.junit.jupiter.params.ParameterizedTest",
                "org.junit.platform.commons.JUnitException",
                "org.junit.platform.engine.TestEngine",
                "org.junit.platform.launcher.Launcher",
                "org.opentest4j.AssertionFailedError"));
    }

    private void copyJars(Stream<String> classes) throws Exception {
        for (String name : classes.toList()) {
            Path jar = Path.of(Class.forName(name)
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            project.write("lib/" + jar.getFileName(), Files.readAllBytes(jar));
        }
    }

    private void change(String file, String from, String to) {
        assertThat(project.read(file)).contains(from);
        project.write(file, project.read(file).replace(from, to));
    }

    /** Each result, as its method's name and its outcome. */
    private List<String> run(String query, boolean onlyAffected, int seconds) {
        results.clear();
        return project.ask(snapshot -> {
            Optional<List<FragmentId>> within = Optional.of(query)
                    .filter(it -> !it.isEmpty())
                    .map(it -> snapshot.query(it).stream().map(Fragment::id).toList());
            new JavaTestRunner()
                    .run(
                            snapshot,
                            new TestRequest(within, onlyAffected, false, true, Duration.ofSeconds(seconds), Map.of()),
                            listener());
            return results.stream()
                    .map(it -> snapshot.get(it.test()).name() + " " + it.outcome())
                    .toList();
        });
    }

    private TestListener listener() {
        return new TestListener() {
            @Override
            public void notice(String message) {}

            @Override
            public void output(String text) {
                output.append(text);
            }

            @Override
            public void found(FragmentId test) {}

            @Override
            public void started(FragmentId test) {}

            @Override
            public void finished(TestResult result) {
                results.add(result);
            }
        };
    }

    @Test
    void aResultThatAnEarlierTestKeptAndAClassFoundByNameAreDependencies() throws Exception {
        useJupiter();
        Map<String, String> caches = Map.of(
                "InList",
                        "static final List<Integer> ALL = new ArrayList<>(); static int get() { if (ALL.isEmpty()) ALL.add(make()); return ALL.get(0); }",
                "InArray",
                        "static final int[] ALL = {0}; static int get() { if (ALL[0] == 0) ALL[0] = make(); return ALL[0]; }",
                "ByHelper",
                        "static final Properties ALL = new Properties(); static void keep(int n) { ALL.put(0, n); } static int get() { if (ALL.isEmpty()) keep(make()); return (int) ALL.get(0); }",
                "Single",
                        "static final Single IT = new Single(); int n; int n() { if (n == 0) n = make(); return n; } static int get() { return IT.n(); }");
        var tests = new StringBuilder(
                "@Test void aFillsThem() { new Plugin(); InList.get(); InArray.get(); ByHelper.get(); Single.get(); }\n");
        caches.forEach((name, code) -> {
            project.write(
                    "src/" + name + ".java",
                    "import java.util.*; class " + name + " { " + code + "\nstatic int make() { return 1; } }");
            tests.append("@Test void uses%s() { assertEquals(1, %1$s.get()); }\n".formatted(name));
        });
        project.write("src/Plugin.java", "class Plugin {}");
        project.write("src/Rate.java", "class Rate { static final int VAT = 20; }");
        project.write(
                "test/RateTest.java",
                IMPORTS + "class RateTest { @Test void constant() { assertEquals(20, Rate.VAT); } }");
        project.write(
                "test/ATest.java",
                IMPORTS + "@TestMethodOrder(MethodOrderer.MethodName.class) class ATest {\n" + tests
                        + "@Test void byName() throws Exception { assertEquals(0, Class.forName(\"Plugin\").getAnnotations().length); } }");
        assertThat(run("", false, 60)).hasSize(7).allMatch(it -> it.endsWith("passed"));

        change("src/Rate.java", "20", "21");
        assertThat(project.results("outcome:stale", Fragment::name)).contains("constant");
        change("src/Rate.java", "21", "20");
        caches.keySet().forEach(name -> change("src/" + name + ".java", "return 1;", "return 2;"));
        change("src/Plugin.java", "class", "@Deprecated class");
        assertThat(run("", true, 60))
                .contains(
                        "usesInList failed",
                        "usesInArray failed",
                        "usesByHelper failed",
                        "usesSingle failed",
                        "byName failed");
    }

    @Test
    void aRecordingShowsAnExceptionFromSuperAndOutlastsALongInitializer() {
        project.write("Main.java", """
    public class Main {
        static class Base { Base() { throw new Error(); } }
        static class Sub extends Base { Sub() {} }
        static class Bag extends java.util.ArrayList<String> { Bag() { super(-1); } }
        static void after() {}
                static void fill() {}
                static final int LAST = java.util.stream.IntStream.range(0, 500).peek(n -> fill()).sum();
        public static void main(String[] args) {
            try { new Sub(); } catch (Error expected) { after(); }
            try { new Bag(); } catch (RuntimeException expected) { after(); }
        }
    }
    """);
        assertThat(project.<List<String>>ask(snapshot -> new JavaTestRunner()
                                .record(snapshot, snapshot.resolve("Main#main"), Map.of(), 200, listener())
                                .orElseThrow()
                                .calls()
                                .stream()
                                .filter(call ->
                                        !snapshot.get(call.method()).name().equals("fill"))
                                .map(call -> call.depth() + " "
                                        + snapshot.get(call.method()).name()
                                        + (call.thrown().isPresent() ? " threw" : ""))
                                .toList()))
                .containsExactly("0 main", "1 Sub threw", "2 Base threw", "1 after", "1 Bag threw", "1 after");
    }
}
