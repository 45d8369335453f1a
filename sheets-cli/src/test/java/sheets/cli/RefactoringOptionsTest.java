package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the command line adds to a refactoring. The refactorings themselves are tested in the Java expert. */
class RefactoringOptionsTest {
    private static final String SOURCE = """
            class A {
                int x;
                int y = x;

                int f(int n) {
                    return n * 2 + 1;
                }
            }
            """;

    private CliSandbox project;

    @BeforeEach
    void open(@TempDir Path root) {
        project = new CliSandbox(root);
        project.write("A.java", SOURCE);
        project.write("B.java", "class B {\n    int z = new A().f(1);\n}\n");
        project.run("sync");
    }

    @Test
    void aDryRunPrintsADiffAndChangesNothing() {
        Map<String, String> before = project.files();

        assertThat(project.run("rename", "A#f", "g", "--dry-run"))
                .contains("+++ b/A.java", "-    int f(int n) {", "+    int g(int n) {", "+++ b/B.java");
        assertThat(project.files()).isEqualTo(before);
    }

    @Test
    void aConflictFailsUnlessItIsForced() {
        String conflict = "A.java:3: This would not compile: illegal forward reference";
        assertThat(project.fails(1, "", "move", "A#x", "--after", "A#y")).contains(conflict, "--force");

        CliSandbox.Outcome dryRun = project.attempt(new byte[0], "move", "A#x", "--after", "A#y", "--dry-run");
        assertThat(dryRun.status()).isEqualTo(1);
        assertThat(dryRun.out()).contains("+++ b/A.java");
        assertThat(dryRun.err()).contains(conflict);
        assertThat(project.read("A.java")).isEqualTo(SOURCE);

        CliSandbox.Outcome forced = project.attempt(new byte[0], "move", "A#x", "--after", "A#y", "--force");
        assertThat(forced.status()).isZero();
        assertThat(forced.err()).contains("It was forced", conflict);
        assertThat(project.read("A.java")).contains("int y = x;\n    int x;\n");
    }

    @Test
    void aRefusalCannotBeForced() {
        assertThat(project.fails(1, "", "rename", "A#x", "class", "--force")).contains("cannot be a name");
    }

    @Test
    void theResultIsPrintedAsJsonAndJoinsTheSheetsOfItsOrigin() {
        project.sheet("Work", "A#f");

        assertThat(project.column("address", "extract", "A#f", "twice", "--code", "n * 2"))
                .contains("A#twice(int)");
        assertThat(project.listed("Work")).containsExactly("A#f(int)", "A#twice(int)");
    }

    @Test
    void optionsChooseTheVariant() {
        project.run("extract", "A#f", "twice", "--lines", "6", "--code", "n * 2", "--variable");
        project.run("rename", "A#f", "doubled", "--from", "twice");
        assertThat(project.read("A.java")).contains("int doubled = n * 2;\n        return doubled + 1;");

        assertThat(project.fails(2, "", "inline", "A#f")).contains("NAME[:LINE]");
        project.run("inline", "A#f", "doubled");
        assertThat(project.read("A.java")).isEqualTo(SOURCE);

        project.write("C.java", "class C {\n    static int c;\n}\n");
        assertThat(project.column("address", "move", "C#c", "--into", "B")).contains("B#c");
    }

    @Test
    void aPluralParameterTakesTheRemainingWordsAndAnAnswerIsPrinted() {
        assertThat(project.run("generate", "A")).contains("getters\n  * x\n  * y\n");
        assertThat(project.column("name", "generate", "A", "getters", "x", "y")).containsExactly("getX", "getY");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            move A#x                             | Give exactly one of these: --after, --into
            extract A#f --code n                 | Missing required parameter
            move A#x --after A#y --into B        | Give exactly one of these
            extract A#f g                        | Say which code
            extract A#f g --lines six            | Say which code
            rename A#f                           | NAME
            rename A#f g --dry-run --json        | does not go with --json
            replace $a+0 $a --in kind:nothing    | nothing
            query pattern:$a+                    | one Java expression
            """)
    void wrongUsageExitsWithStatus2(String words, String message) {
        assertThat(project.fails(2, "", words.split(" "))).contains(message);
    }

    @Test
    void formatChangesOnlyWhatItIsGivenAndKeepsTheLineEnds() {
        String cramped =
                SOURCE.replace("y = x", "y=x").replace("n * 2 + 1", "n*2+1").replace("\n", "\r\n");
        project.write("A.java", cramped);

        assertThat(project.column("address", "format", "A#f")).containsExactly("A#f(int)");
        assertThat(project.read("A.java")).isEqualTo(cramped.replace("n*2+1", "n * 2 + 1"));
        project.run("undo");
        project.write("C.java", "class C { int x = ; }");
        assertThat(project.fails(1, "", "format", ".")).contains("C.java:1:19: ", "Nothing was changed");
        assertThat(project.read("A.java")).isEqualTo(cramped);
    }
}
