package sheets.java.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Fragment;
import sheets.java.JavaSandbox;

/** The calls that loops, resources and record patterns make without naming a method. */
class ImpliedCallsTest {
    private JavaSandbox project;

    @BeforeEach
    void open(@TempDir Path root) {
        project = new JavaSandbox(root);
    }

    @AfterEach
    void close() {
        project.close();
    }

    @Test
    void aChainOfCallsGoesThroughDefaultConstructors() {
        project.write("Base.java", "class Base { Base() { init(); } void init() {} void other() {} }");
        project.write("Middle.java", "class Middle extends Base {}");
        project.write("Leaf.java", "class Leaf extends Middle { void unused() { other(); } }");
        project.write("Start.java", "class Start { void make() { new Leaf(); } void use(Leaf it) { it.unused(); } }");
        assertThat(names("callees:Start#make")).containsExactly("Leaf");
        assertThat(names("callees*:Start#make")).containsExactly("Base", "init", "Leaf", "Middle");
        assertThat(names("callers*:Base#init")).containsExactly("Base", "Leaf", "Middle", "make");
    }

    @Test
    void aResourceCallsCloseAndALoopCallsIterator() {
        project.write("Door.java", """
            class Door implements AutoCloseable, Iterable<String> {
                public void close() {}
                public void close(int force) {}
                public java.util.Iterator<String> iterator() { return null; }
            }
            """);
        project.write("Gate.java", "class Gate extends Door implements java.io.Closeable {}");
        project.write("Uses.java", """
            import java.util.List;
            class Uses {
                void declared() { try (var gate = new Gate()) {} }
                void named(Door door) { try (door) {} }
                <T extends Door & Runnable> void bounded(T it) { try (it) { for (String each : it) {} } }
                void captured(List<? extends Door> all) { Runnable r = () -> { for (String each : all.get(0)) {} }; }
                void others(List<Door> all, AutoCloseable any) throws Exception { try (any) { for (Door each : all) {} } }
                void array(Door[] all) { for (Door each : all) {} }
                void unknown(org.lib.Thing thing) { try (thing) {} }
            }
            """);
        assertThat(names("callers:Door#close()")).containsExactly("declared", "named", "bounded", "unknown");
        assertThat(project.matches("callers:Door#close()")).containsExactly("exact", "exact", "exact", "name");
        assertThat(names("callers:Door#close(int)")).doesNotContain("declared", "named");
        assertThat(names("references:Door#iterator")).containsExactly("bounded", "captured");
        assertThat(names("callers:java.util.List#iterator")).containsExactly("others");
        assertThat(project.found("callees:Uses#bounded")).containsExactly("Door#close()", "Door#iterator()");

        project.write("Gate.java", "class Gate extends Door { public void close() {} }");
        assertThat(names("callers:Gate#close")).containsExactly("declared", "unknown");
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    void aRecordPatternCallsEveryAccessor() {
        project.write("Point.java", "record Point(int x, int y) { public int x() { return x; } }");
        project.write("Box.java", "record Box<T>(T content) {}");
        project.write("Uses.java", """
            class Uses {
                boolean plain(Object o) { return o instanceof Point(int a, int b); }
                int nested(Box<Point> box) { return switch (box) { case Box(Point(var a, var b)) -> a; }; }
                boolean typeOnly(Object o) { return o instanceof Point p; }
            }
            """);
        assertThat(names("callers:Point#x()")).containsExactly("plain", "nested");
        assertThat(names("callers:Box#content")).containsExactly("nested");

        project.write(
                "Point.java",
                "record Point(int x, int y) { public int x() { return x; } public int y() { return y; } }");
        assertThat(project.found("callees:Uses#plain")).containsExactly("Point#x()", "Point#y()");
    }

    private List<String> names(String query) {
        return project.results(query, Fragment::name);
    }
}
