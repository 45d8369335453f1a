package sheets.java.refactor.member;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import sheets.java.refactor.RefactoringTestBase;

class GenerateMembersRefactoringTest extends RefactoringTestBase {
    GenerateMembersRefactoringTest() {
        super(new GenerateMembersRefactoring.Provider());
    }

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
        assertThat(run("generate", "Bag"))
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
}
