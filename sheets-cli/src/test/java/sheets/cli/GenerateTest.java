package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Generating members, organizing imports and replacing by structure. */
class GenerateTest extends RefactoringTestBase {
    @Test
    void accessorsAndAConstructorTakeTheFilesIndentation() {
        given("class Base<T> {\n  Base(java.util.List<T> all) throws java.io.IOException {}\n}\n");
        String path = given(
                "public class A extends Base<Long> {\n  private final int a[], b = 1;\n  boolean isOn;\n  static String s;\n\n  int[] getA() { return a; }\n}\n");

        refactor("generate", "A#isOn", "constructor");
        refactor("generate", "A", "accessors");

        assertThat(project.read(path)).isEqualTo("""
                import java.io.IOException;
                import java.util.List;

                public class A extends Base<Long> {
                  private final int a[], b = 1;
                  boolean isOn;

                  public A(List<Long> all, int[] a) throws IOException {
                    super(all);
                    this.a = a;
                  }

                  static String s;

                  int[] getA() { return a; }

                  public int getB() {
                    return b;
                  }

                  public boolean isOn() {
                    return isOn;
                  }

                  public void setOn(boolean isOn) {
                    this.isOn = isOn;
                  }
                }
                """);
        assertCompiles();
        assertThat(refused("generate", "A.java", "constructor")).contains("with those parameters already");
        assertThat(refused("generate", "A.java", "getters", "b")).contains("b is not among", "\n  s");
    }

    @Test
    void overridesDefaultToWhatMustBeImplemented() {
        String path = given("package p;\n\nclass Bag extends java.util.AbstractCollection<java.time.Duration> {\n}\n");
        assertThat(project.run("generate", "Bag"))
                .contains("  * iterator()", "    toString()")
                .doesNotContain("getClass");

        refactor("generate", "Bag", "overrides");
        refactor("generate", "Bag", "overrides", "toArray");

        assertCompiles();
        assertThat(project.read(path))
                .contains(
                        "import java.util.Iterator;",
                        "    @Override\n    public Iterator<Duration> iterator() {",
                        "<T> T[] toArray(T[] ");
    }

    @Test
    void importsKeepTheirGroupsAndComments() {
        given("package q; public class Thing {}");
        String path = given("""
                package p;

                // Ours.
                import p.A;
                import q.*;

                import javax.swing.Icon;
                import java.util.Set; // for the link
                // Ordered.
                import java.util.ArrayList;
                import java.util.Set;
                import java.util.Queue;

                import static java.lang.Math.min;

                /** Not a {@link Set}. */
                class A { Icon icon; Thing thing; HashMap<A, List<A>> map; Object all = new ArrayList<A>(); }
                """);

        String other = given("package p;\n\nimport java.io.*;\nimport java.util.*;\n\nclass B { File file; }\n");

        assertThat(refactor("imports", "p/")).contains("java.awt.List", "java.util.List");

        assertThat(project.read(other)).isEqualTo("package p;\n\nimport java.io.*;\n\nclass B { File file; }\n");
        assertThat(project.read(path)).startsWith("""
                package p;

                // Ours.
                import q.*;

                import javax.swing.Icon;
                // Ordered.
                import java.util.ArrayList;
                import java.util.HashMap;
                import java.util.Set; // for the link

                /** Not""");
    }

    @Test
    void aNameThatMayBeInheritedIsNotImportedFromAnotherModulesLibrary() {
        String pom = "<project><groupId>g</groupId><artifactId>%s</artifactId><version>1</version>%s</project>";
        String needs =
                "<dependencies><dependency><groupId>absent</groupId><artifactId>%s</artifactId><version>1</version></dependency></dependencies>";
        project.write("pom.xml", pom.formatted("top", "<modules><module>net</module><module>conf</module></modules>"));
        project.write("net/pom.xml", pom.formatted("net", needs.formatted("wire")));
        project.write("conf/pom.xml", pom.formatted("conf", needs.formatted("settings")));
        String pipe =
                "package net;\n\nimport org.wire.Flow;\n\nclass Pipe implements Flow {\n    Listener listener;\n}\n";
        project.write("net/src/main/java/net/Pipe.java", pipe);
        project.write(
                "conf/src/main/java/conf/Watch.java",
                "package conf; import org.settings.Listener; class Watch { Listener it; }");

        project.run("imports", "net/");

        assertThat(project.read("net/src/main/java/net/Pipe.java")).isEqualTo(pipe);
    }

    @Test
    void aPatternIsFoundAndReplacedOnlyWhereTheQuerySays() {
        String path = given(
                "@T(1 + 0)\r\nclass A {\r\n  int a = (x ? 1 :\n 2) + 0;\r\n  int b() { return 3 + 0; }\r\n  // c + 0\r\n}\r\n");
        assertThat(project.found("pattern:\"$a + 0\"")).containsExactly("A", "A#a", "A#b()");

        refactor("replace", "$a + 0", "+$a", "--in", "not kind:method");

        assertThat(project.read(path))
                .isEqualTo(
                        "@T(+1)\r\nclass A {\r\n  int a = +(x ? 1 :\n 2);\r\n  int b() { return 3 + 0; }\r\n  // c + 0\r\n}\r\n");
        assertThat(project.fails(2, "", "query", "pattern:\"$a +\"")).contains("one Java expression");
        assertThat(project.fails(2, "", "replace", "$a + 0", "$a", "--in", "kind:nothing"))
                .contains("nothing");
    }
}
