package sheets.java.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.java.JavaSandbox;

/** Which places a query reports, and what {@code usages:} and {@code scope:} find. */
class QueryHitsTest {
    private JavaSandbox project;

    @BeforeEach
    void open(@TempDir Path root) {
        project = new JavaSandbox(root);
    }

    @AfterEach
    void close() {
        project.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void onlyRealReferencesAreHits(String lineEnd) {
        project.write("A.java", """
            class A implements Comparable<A> {
                int f() { return 1; }

                /** Calls f(), é😀. */
            \tint f(int n) {
                    String f = "f()";
                    return f(2) + f()
                        + this.f();
                }
                int a = f(), b; int c = f();
                public int compareTo(A other) { return 0; }
                A() {}
                enum E { AB(1), B(2); E(int n) {} }
            }
            """.replace("\n", lineEnd));

        assertThat(hits("references:A#f()"))
                .containsExactly("7:23 f()", "8:20 f();", "10:13 f(), b; int c = f();", "10:29 f();");
        assertThat(hits("uses:f name:f"))
                .containsExactly(
                        "2:9 f() { return 1; }",
                        "5:6 f(int n) {",
                        "6:16 f = \"f()\";",
                        "7:16 f(2) + f()",
                        "7:23 f()",
                        "8:20 f();");
        assertThat(hits("pattern:f(2)")).containsExactly("7:16 f(2) + f()");
        assertThat(hits("text:\"B(2\"")).containsExactly("13:21 B(2); E(int n) {} }");
        assertThat(hits("regex:^}")).containsExactly("14:1 }");
        assertThat(hits("returns:int not text:f")).isEmpty();
    }

    @Test
    void anAlternativeThatDoesNotMatchGivesNoHit() {
        project.write("A.java", "class A {\nint one = 1; // two\n}\n");

        assertThat(hits("text:one or (text:two kind:method)")).containsExactly("2:5 one = 1; // two");
    }

    @Test
    void usagesIncludeCallsThatMayRunAnOverride() {
        project.write("Base.java", "class Base implements Runnable { public void run() {} void run(int n) {} }");
        project.write("Sub.java", "class Sub extends Base { public void run() { super.run(); } }");
        project.write("Other.java", "class Other extends Base { public void run() { super.run(); } }");
        project.write("Uses.java", """
            class Uses {
                void direct(Sub it) { it.run(); }
                void base(Base it) { it.run(); }
                Runnable library(Runnable it) { return it::run; }
                void sibling(Other it) { it.run(); }
                void overload(Sub it) { it.run(1); }
            }
            """);

        assertThat(project.found("references:Sub#run")).containsExactly("Uses#direct(Sub)");
        assertThat(project.found("usages:Sub#run"))
                .containsExactly("Uses#direct(Sub)", "Uses#base(Base)", "Uses#library(Runnable)");
        assertThat(hits("usages:Sub#run name:library")).containsExactly("4:48 run; }");
    }

    @Test
    void theBuildSaysWhichSourcesAreTests() {
        project.write("pom.xml", """
            <project><groupId>g</groupId><artifactId>a</artifactId><version>1</version>
            <build><testSourceDirectory>checks</testSourceDirectory></build></project>
            """);
        project.write("src/main/java/test/Tool.java", "package test; class Tool {} // mark");
        project.write("checks/ToolCheck.java", "class ToolCheck {} // mark");
        project.write("src/test/resources/a.txt", "mark");
        project.write("src/main/resources/test/b.txt", "mark");

        assertThat(project.results("text:mark scope:test", it -> it.lastFile().orElseThrow()))
                .containsExactly("checks/ToolCheck.java", "src/test/resources/a.txt");
        assertThat(project.results(
                        "text:mark scope:production", it -> it.lastFile().orElseThrow()))
                .containsExactly("src/main/java/test/Tool.java", "src/main/resources/test/b.txt");
    }

    /** Each hit's line and column, and its line's text from there on. */
    private List<String> hits(String query) {
        return project.search(
                query,
                search -> search.results().stream()
                        .flatMap(result -> search.lineHitsIn(result).stream())
                        .map(hit -> hit.line() + ":" + hit.column() + " "
                                + hit.text().substring(hit.column() - 1))
                        .toList());
    }
}
