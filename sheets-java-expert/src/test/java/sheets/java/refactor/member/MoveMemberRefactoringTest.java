package sheets.java.refactor.member;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.core.model.FragmentId;
import sheets.java.refactor.RefactoringTestBase;

class MoveMemberRefactoringTest extends RefactoringTestBase {
    MoveMemberRefactoringTest() {
        super(new MoveMemberRefactoring.Provider());
    }

    @Test
    void withinAClassItOnlyReorders() {
        String path = given(
                "class A {\r\n  /** One. */\r\n  void one() {}\r\n\r\n  class In {\r\n    int a;\r\n  }\r\n\r\n  void two() {}\r\n}\r\n");

        refactor("move", "A#one", "--into", "A");
        refactor("move", "A.In", "--after", "A#two");

        assertThat(project.read(path))
                .isEqualTo(
                        "class A {\r\n  void two() {}\r\n\r\n  class In {\r\n    int a;\r\n  }\r\n\r\n  /** One. */\r\n  void one() {}\r\n}\r\n");
    }

    @Test
    void anEnumKeepsItsPunctuation() {
        String path = given("enum E {\n    A,\n    B,\n    C;\n\n    int x;\n}\n");

        assertThat(forced("move", "E#A", "--after", "E#C")).contains("other ordinals");
        assertThat(project.read(path)).isEqualTo("enum E {\n    B,\n    C,\n    A;\n\n    int x;\n}\n");
        forced("move", "E#A", "--after", "E#B");
        assertThat(project.read(path)).isEqualTo("enum E {\n    B,\n    A,\n    C;\n\n    int x;\n}\n");
    }

    @Test
    void aStaticMemberTakesItsImportsAndItsReferencesFollow() {
        String old = given("""
                package a;

                import static java.lang.Math.max;

                import java.util.List;
                import java.util.Set;

                public class Old {
                    public static final int LEAST = 1;

                    public enum Size { S }

                    /** At least {@link #LEAST}. */
                    public static int count(List<Size> all) {
                        String unit = \"""
                            items
                            \""";
                        return max(all.size(), LEAST);
                    }

                    /** Uses {@link #count}. */
                    int none(Set<Size> set) {
                        return count(null);
                    }
                }
                """);
        String home = given("package b;\n\npublic class Home {\n\tint x;\n}\n");
        String user = given(
                "package c;\n\nimport a.Old;\n\nclass User {\n    int n = Old.count(null) + a.Old.count(null);\n}\n");
        String fan = given("package c;\n\nimport static a.Old.count;\n\nclass Fan {\n    int n = count(null);\n}\n");

        assertThat(refactor("move", "Old#count", "--into", "Home")).isEmpty();

        assertCompiles();
        assertThat(project.read(home))
                .contains("import static java.lang.Math.max;", "import a.Old;", "import java.util.List;")
                .endsWith("""
                \tint x;

                \t/** At least {@link Old#LEAST}. */
                \tpublic static int count(List<Old.Size> all) {
                \t\tString unit = \"""
                \t        items
                \t        \""";
                \t\treturn max(all.size(), Old.LEAST);
                \t}
                }
                """);
        assertThat(project.read(old))
                .startsWith("package a;\n\nimport b.Home;\nimport java.util.Set;\n\npublic")
                .contains("{@link Home#count}", "return Home.count(null);");
        assertThat(project.read(user))
                .isEqualTo(
                        "package c;\n\nimport b.Home;\n\nclass User {\n    int n = Home.count(null) + Home.count(null);\n}\n");
        assertThat(project.read(fan))
                .isEqualTo("package c;\n\nimport static b.Home.count;\n\nclass Fan {\n    int n = count(null);\n}\n");
    }

    @Test
    void aNestedClassKeepsItsMembersIds() {
        given(
                "package a;\npublic class Old {\n  public static class In {\n    public In() {}\n  }\n  In it = new In();\n}\n");
        given("package a;\npublic class Home {\n}\n");
        given("package b;\nimport a.Old.In;\nclass User { In it; a.Old.In other; }\n");
        FragmentId id = project.ask(snapshot -> snapshot.resolve("In#In").id());

        assertThat(refactor("move", "Old.In", "--into", "Home")).isEmpty();

        expect("package b;\nimport a.Home;\nimport a.Home.In;\nclass User { In it; Home.In other; }\n");
        String address = project.ask(snapshot -> snapshot.get(id).address());
        assertThat(address).isEqualTo("a.Home.In#In()");
    }

    @Test
    void itSaysWhatWillBreakOrChangeItsMeaning() {
        given("class Base {\n  void go() {}\n}\n");
        given(
                "class A extends Base {\n  int x;\n  int y = x;\n  int z;\n  void go() { x = z; }\n  void run() { go(); }\n}\n");
        given("class B {\n  int z;\n}\n");

        assertThat(refused("move", "A#x", "--after", "A#y"))
                .contains("A.java:3: This would not compile: illegal forward reference");
        assertThat(refused("move", "A#go", "--into", "B")).contains("A.java:5", "cannot find variable x");
    }

    @Test
    void itSaysWhenACallWillPickAnotherOverload() {
        given("class A {\n  static void f(int a) {}\n}\n");
        given("class B {\n  static void f(long a) {}\n  void run() { f(1); }\n  void far() { A.f(1); }\n}\n");

        assertThat(refused("move", "A#f", "--into", "B"))
                .contains("B.java:3: \"f(1)\" would call B#f(int)")
                .doesNotContain("B.java:4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A#f | --into  | B   | there is B#f() already
            A#A | --into  | B   | a constructor belongs
            A   | --after | A#f | into or after itself
            A#f | --after | A#A | it is there already
            A#f | --into  | B#f | has no members
            """)
    void refuses(String address, String how, String place, String reason) {
        given("class A {\n  A() {}\n  void f() {}\n}\n");
        given("class B {\n  void f() {}\n}\n");

        assertThat(refused("move", address, how, place)).contains(reason);
    }
}
