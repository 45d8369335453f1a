package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.git.stage.StageState;
import sheets.core.git.stage.UncommittedChange;
import sheets.core.git.stage.UncommittedChanges;
import sheets.core.project.profile.TrustedProjects;

class StagingTest extends StagingTestBase {
    private static final String A = """
            package p;

            class A {
                int one() {
                    return 1;
                }

                int two() {
                    int first = 10;
                    int second = 20;
                    int third = 30;
                    return first + second + third;
                }
            }
            """;
    private static final String ONE = "    int one() {\n        return 1;\n    }\n\n";
    private static final String BOTH_EDITED = A.replace("return 1", "return -1").replace("20", "-20");

    private void commitA(String folder) throws IOException {
        open(folder);
        write("p/A.java", A);
        commit();
    }

    private List<String> states() {
        return withChanges(UncommittedChanges::changes).stream()
                .map(it -> it.item().subject().address() + " " + it.state() + (it.isOnlyInIndex() ? " only" : ""))
                .toList();
    }

    @Test
    void beforeTheFirstCommitAMethodBringsItsClassAndHeader() throws IOException {
        open("");
        git("config", "core.autocrlf", "true");
        write("p/A.java", A.replace("\n", "\r\n"));

        stage("A#two");
        assertThat(staged("p/A.java")).isEqualTo(A.replace(ONE, ""));
        stage("A");
        assertThat(staged("p/A.java")).isEqualTo(A);
        unstage("A#one", "A#two");
        assertThat(staged("p/A.java")).isEqualTo("package p;\n\nclass A {\n}\n");
        unstage("A");
        assertThat(git("ls-files")).isEmpty();
    }

    @Test
    void deletedCodeIsNamedByItsOldAddressAndComesBackExactly() throws IOException {
        open("sub");
        String old = A.replace("return 1;", "return 1; // caf\u00e9").replace("\n", "\r\n");
        write("p/A.java", old);
        write("../outside.txt", "old\n");
        commit();
        files.delete("p/A.java");
        write("../outside.txt", "new\n");

        stage("A#two");
        assertThat(staged("p/A.java")).contains("caf\u00e9\r\n    }\r\n}\r\n").doesNotContain("two");
        assertThat(states()).containsExactly("p/A.java partly staged");
        stage("A");
        assertThat(git("status", "--porcelain")).isEqualTo("M outside.txt\nD  sub/p/A.java");
        unstage("p/");
        git("add", "../outside.txt");
        assertThat(withChanges(UncommittedChanges::stagedOutside)).containsExactly("outside.txt");

        rollBack("A.java");
        assertThat(read("p/A.java")).isEqualTo(old);
        project.apply(Transaction.of("Undo", Change.Travel.UNDO));
        assertThat(read("p/A.java")).isNull();
    }

    @Test
    void aRenamedClassBringsItsFile() throws IOException {
        commitA("");
        files.delete("p/A.java");
        write("p/B.java", A.replace("class A", "class B"));

        stage("B");
        assertThat(git("ls-files")).isEqualTo("p/B.java");
        unstage("p/B.java");
        assertThat(git("diff", "--cached")).isEmpty();
        rollBack("B");
        assertThat(git("status", "--porcelain")).isEmpty();
    }

    @Test
    void aDeletedClassLetsGoOfTheMembersThatMovedOut() throws IOException {
        open("");
        String b = "package p;\n\nclass B {\n    int kept;\n\n    void stay() {}\n}\n";
        write("p/A.java", A);
        write("p/B.java", b);
        commit();
        files.delete("p/A.java");
        String two = A.substring(A.indexOf("    int two"));
        write("p/B.java", b.replace("{}\n}\n", "{}\n\n" + two.replace("20", "21")));
        List<UncommittedChange> deletion = withChanges(UncommittedChanges::changes).stream()
                .filter(it -> it.item().subject().address().equals("p.A"))
                .toList();

        withChanges(changes -> changes.stage(changes.select(deletion)));

        assertThat(git("ls-files")).isEqualTo("p/B.java");
        assertThat(staged("p/B.java")).isEqualTo(b.replace("{}\n}\n", "{}\n\n" + two));
    }

    @Test
    void stagingOneOfTwoLookalikesDoesNotPairTheOtherWithANewMethod() throws IOException {
        open("");
        String method =
                "    void %s() {\n        open(cart, till);\n        count(cart.lines());\n        close(cart, till);\n    }\n\n";
        Function<List<String>, String> type = names -> names.stream()
                .map(method::formatted)
                .collect(Collectors.joining("", "class A {\n", "    int last;\n}\n"));
        write("A.java", type.apply(List.of("north", "south")));
        commit();
        write("A.java", type.apply(List.of("fresh")));

        stage("A#north");
        stage("A#fresh");

        assertThat(states()).containsExactly("A#fresh() staged", "A#north() staged", "A#south() unstaged");
        assertThat(staged("A.java")).contains("fresh", "south").doesNotContain("north");
    }

    @Test
    void enumConstantsKeepTheirSeparatorsAndAClassHasItsOrder() throws IOException {
        open("");
        write("E.java", "enum E {\n    RED, GREEN;\n\n    void f() {}\n\n    void g() {}\n}\n");
        commit();
        String now = "enum E {\n    RED, GREEN, BLUE, BLACK;\n\n    void g() {}\n\n    void f() {}\n}\n";
        write("E.java", now);

        stage("E#BLUE");
        assertThat(staged("E.java"))
                .isEqualTo("enum E {\n    RED, GREEN, BLUE;\n\n    void f() {}\n\n    void g() {}\n}\n");
        stage("E");
        assertThat(staged("E.java")).isEqualTo(now);
        unstage("E#BLUE");
        assertThat(staged("E.java")).isEqualTo(now.replace("BLUE, ", ""));
        unstage("E#BLACK");
        assertThat(staged("E.java")).isEqualTo(now.replace(", BLUE, BLACK", ""));
    }

    @Test
    void aHunkIsStagedUnstagedAndRolledBackAlone() throws IOException {
        commitA("");
        String first = A.replace("10", "11");
        write("p/A.java", first.replace("30", "33"));
        UncommittedChange two = withChanges(UncommittedChanges::changes).get(0);

        withChanges(changes -> changes.stage(changes.select(two, 1)));
        assertThat(staged("p/A.java")).isEqualTo(A.replace("30", "33"));
        assertThat(withChanges(UncommittedChanges::changes).get(0).hunks())
                .containsExactly(StageState.UNSTAGED, StageState.STAGED);
        stage("A#two");
        withChanges(changes -> changes.unstage(changes.select(two, 1)));
        assertThat(staged("p/A.java")).isEqualTo(first);
        withChanges(changes -> project.apply(
                changes.planRollback("Roll back", changes.select(two, 1)).transaction()));
        assertThat(read("p/A.java")).isEqualTo(first);
        assertThatThrownBy(() -> withChanges(changes -> changes.select(two, 0)))
                .hasMessageContaining("has changed since");

        write("p/A.java", A);
        assertThat(states()).containsExactly("p.A#two() staged only");
    }

    @Test
    void hunksAroundAFragmentsLastLineStaySeparate() throws IOException {
        open("");
        write("A.java", "import b.B;\r\n\r\nclass A {}\r\n");
        commit();
        write("A.java", "import a.A1;\r\nimport b.B;\r\nimport c.C;\r\n\r\nclass A {}\r\n");
        UncommittedChange header = withChanges(UncommittedChanges::changes).get(0);

        withChanges(changes -> changes.stage(changes.select(header, 1)));
        assertThat(staged("A.java")).isEqualTo("import b.B;\r\nimport c.C;\r\n\r\nclass A {}\r\n");
        withChanges(changes -> project.apply(
                changes.planRollback("Roll back", changes.select(header, 1)).transaction()));
        assertThat(read("A.java")).isEqualTo("import a.A1;\r\nimport b.B;\r\n\r\nclass A {}\r\n");
    }

    @Test
    void aModeAndABinaryFileGoOnlyWithTheFileOrFolder() throws IOException {
        commitA("");
        write("p/A.java", BOTH_EDITED);
        assertThat(files.root.resolve("p/A.java").toFile().setExecutable(true)).isTrue();
        write("p/-a b.bin", "\0\1\2");
        write("other.txt", "other\n");
        git("add", "--intent-to-add", "other.txt");

        stage("A#one");
        assertThat(git("diff", "--cached", "--summary")).isEmpty();
        stage("p");
        assertThat(git("diff", "--cached", "--summary"))
                .isEqualTo("create mode 100644 p/-a b.bin\n mode change 100644 => 100755 p/A.java");
        unstage("A#one");
        assertThat(git("ls-files", "-s", "p/A.java")).startsWith("100755");
        assertThat(staged("p/A.java")).isEqualTo(A.replace("20", "-20"));
        assertThatThrownBy(() -> rollBack("p/-a b.bin")).hasMessageContaining("git restore");
    }

    @Test
    void attributesConvertWhatIsStagedAndFiltersWaitForTrust() throws IOException {
        open("");
        git("config", "filter.rot.clean", "tr a-z n-za-m");
        git("config", "filter.rot.smudge", "tr a-z n-za-m");
        write(".gitattributes", "A.java filter=rot\nB.java text eol=crlf\nC.java working-tree-encoding=UTF-16LE\n");
        Consumer<String> writeAll = text -> {
            write("A.java", text);
            write("B.java", text.replace("class A", "class B").replace("\n", "\r\n"));
            files.write("C.java", text.replace("class A", "class C").getBytes(StandardCharsets.UTF_16LE));
        };
        write(".editorconfig", "[C.java]\ncharset = utf-16le\n");
        writeAll.accept(A);
        commit();
        writeAll.accept(BOTH_EDITED);
        String wanted = A.replace("return 1", "return -1");

        stage("B#one", "C#one");
        assertThat(staged("B.java")).isEqualTo(wanted.replace("class A", "class B"));
        assertThat(staged("C.java")).isEqualTo(wanted.replace("class A", "class C"));
        assertThatThrownBy(() -> stage("A.java")).hasMessageContaining("sheets trust");
        assertThatThrownBy(() -> stage("A#one")).hasMessageContaining("sheets trust");

        TrustedProjects.set(files.root, files.environment, true);
        stage("A#one");
        assertThat(staged("A.java")).contains("erghea -1;").contains("= 20;");
    }

    @Test
    void anAsciiFileTakesTheEncodingOfItsNewText() throws IOException {
        commitA("");
        write("p/A.java", BOTH_EDITED.replace("-1;", "-1; // caf\u00e9"));

        stage("A#one");

        assertThat(staged("p/A.java")).isEqualTo(A.replace("return 1;", "return -1; // caf\u00e9"));
    }

    @Test
    void anUnmergedFileAndALockedIndexAreRefused() throws IOException {
        commitA("");
        String blob = git("rev-parse", "HEAD:p/A.java");
        write("b.txt", "b\n");
        write("p/A.java", BOTH_EDITED);
        git("stash", "-q");
        write("p/A.java", A.replace("return 1", "return 7"));
        git("commit", "-qam", "Seven");
        git("read-tree", "-m", "HEAD~", "HEAD", "stash");
        assertThat(git("ls-files", "--unmerged")).contains(blob);

        for (String address : List.of("A#two", "p/A.java", ".")) {
            assertThatThrownBy(() -> stage(address))
                    .hasMessageContaining("merge conflict")
                    .hasMessageContaining("p/A.java");
        }
        write(".git/index.lock", "");
        assertThatThrownBy(() -> stage("b.txt")).hasMessageContaining("index.lock");
        files.delete(".git/index.lock");
        stage("b.txt");
        assertThat(staged("b.txt")).isEqualTo("b\n");
    }
}
