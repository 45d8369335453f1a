package sheets.core.files.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.model.Refusal;

class WorkingTreeWalkerTest {
    @TempDir
    Path scratch;

    private RealGit git;
    private Path top;

    @BeforeEach
    void makeFolders() throws IOException {
        git = RealGit.in(scratch);
        top = git.top();
    }

    @ParameterizedTest
    @CsvSource({"2, sha1, ''", "4, sha1, ''", "2, sha256, ''", "4, sha1, sub"})
    void findsWhatGitWouldNotIgnore(int indexVersion, String hash, String project) throws Exception {
        git.run("init", "-q", "--object-format=" + hash);
        write(".gitignore", "\uFEFF*.log\r\n!keep.log\r\n/only-top\r\nout/\r\nsub/deep/*.tmp\r\n");
        write("sub/.gitignore", "!again.log\nlocal?\n");
        write(".git/info/exclude", "mine\n");
        Files.writeString(scratch.resolve("home/.gitconfig"), "[core]\n\texcludesFile = ~/list\n");
        Files.writeString(scratch.resolve("home/list"), "*.swp\n");
        for (String folder : List.of("", "sub/", "sub/deep/", "out/", "sub/out/")) {
            for (String name : "a.log keep.log again.log only-top local1 mine x.swp y.tmp größe.txt".split(" ")) {
                write(folder + name, name);
            }
        }
        git.run("add", "-f", "sub/a.log", "sub/out/mine", "out/größe.txt", "keep.log");
        git.run("add", "-f", "--intent-to-add", "sub/x.swp");
        git.run("update-index", "--index-version", Integer.toString(indexVersion));

        String expected = git.at(project).run("ls-files", "-z", "--cached", "--others", "--exclude-standard");
        assertThat(list(top.resolve(project)).files().keySet()).containsExactlyInAnyOrder(expected.split("\0"));
    }

    @Test
    void outputIsSkippedOnlyBesideABuildFile() throws IOException {
        for (String path : List.of("build.file", "target/a", "build/b", "src/target/c", ".sheets/d")) {
            write(path, "");
        }
        assertThat(list(top).files()).containsOnlyKeys("build.file", "src/target/c");
    }

    @Test
    void aModuleOrATrackedFileIsNoOutput() {
        git.run("init", "-q");
        for (String path : List.of("build.file", "build/build.file", "target/src/tracked")) {
            write(path, "");
        }
        git.commit("First");
        for (String path : List.of("build/src/new", "build/target/made", "target/src/new", "target/classes/made")) {
            write(path, "");
        }
        assertThat(list(top).files())
                .containsOnlyKeys(
                        "build.file", "build/build.file", "build/src/new", "target/src/tracked", "target/src/new");
        git.tree().requireValidNewPath("build/src/p/more", Set.of("build.file"));
        assertThatThrownBy(() -> git.tree().requireValidNewPath("target/classes/more", Set.of("build.file")))
                .hasMessageContaining("output");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRepositoryInsideHasItsOwnRules(boolean isSubmodule) {
        git.run("init", "-q");
        git.run("init", "-q", "inner");
        write(".gitignore", "out/\n");
        write("inner/.git/info/exclude", "*.log\n");
        for (String path : List.of("out/a", "inner/out/a", "inner/tracked.log", "inner/other.log")) {
            write(path, "");
        }
        git.at("inner").run("add", "-f", "tracked.log");
        git.at("inner").run("commit", "-q", "-m", "First");
        if (isSubmodule) {
            git.commit("First");
        }
        assertThat(list(top).files()).containsOnlyKeys(".gitignore", "inner/out/a", "inner/tracked.log");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aNewFileNeedsAPlaceThatIsNotIgnored(boolean inRepository) throws IOException {
        if (inRepository) {
            git.run("init", "-q");
        }
        Files.writeString(git.home().resolve(".gitconfig"), "[include]\n\tpath = more\n");
        Files.writeString(git.home().resolve("more"), "[core]\n\texcludesFile = ~/list\n");
        Files.writeString(git.home().resolve("list"), "*.secret\n");
        write(".gitignore", "*\n!*/\n!*.txt\nout/\n");
        write("sub/.gitignore", "");
        git.tree().requireValidNewPath("new/deep/a.txt", Set.of());
        for (String path : List.of("new/out/a.txt", "sub/a.md")) {
            assertThatThrownBy(() -> git.tree().requireValidNewPath(path, Set.of()))
                    .hasMessageContaining("git ignores");
        }
        write(".gitignore", "");
        assertThatThrownBy(() -> git.tree().requireValidNewPath("my.secret", Set.of()))
                .hasMessageContaining("git ignores");
    }

    @Test
    void aProjectThatItsRepositoryIgnoresWholeStillHasFiles() {
        git.run("init", "-q");
        write(".gitignore", "*\n");
        write("project/.gitignore", "*.log\n");
        write("project/a.log", "");
        write("project/a.txt", "");
        assertThat(list(top.resolve("project")).files()).containsOnlyKeys(".gitignore", "a.txt");
    }

    @Test
    void moreUntrackedFilesThanAPipeHoldsAreAllJudged() {
        git.run("init", "-q");
        write(".gitignore", "*.log\n");
        for (int number = 0; number < 1000; number++) {
            write("n".repeat(200) + number + (number % 2 == 0 ? ".log" : ".txt"), "");
        }
        assertThat(list(top).files().keySet()).hasSize(501).noneMatch(path -> path.endsWith(".log"));
    }

    @Test
    void aDamagedIndexIsRefusedInGitsWords() {
        git.run("init", "-q");
        write(".git/index", "no index at all, though it is long enough to be one");
        assertThatThrownBy(() -> list(top)).isInstanceOf(Refusal.class).hasMessageContaining("index file corrupt");
    }

    @Test
    void linksLeadNeitherOutNorRoundNorIntoTheStore() throws IOException {
        write("real", "");
        write(".sheets/store", "");
        Files.createSymbolicLink(top.resolve("inside"), Path.of("real"));
        Files.createSymbolicLink(top.resolve("outside"), Files.writeString(scratch.resolve("secret"), ""));
        Files.createSymbolicLink(top.resolve("store"), Path.of(".sheets/store"));
        Files.createSymbolicLink(top.resolve("loop"), Path.of("."));
        Files.createSymbolicLink(top.resolve("dangling"), Path.of("nowhere"));
        assertThat(list(top).files()).containsOnlyKeys("real", "inside");
    }

    @Test
    void aFilePastTheLimitIsNamed() throws IOException {
        Files.write(top.resolve("fits"), new byte[WorkingTree.LARGEST_FILE]);
        Files.write(top.resolve("huge"), new byte[WorkingTree.LARGEST_FILE + 1]);
        WorkingTreeListing listing = list(top);
        assertThat(listing.files()).containsOnlyKeys("fits");
        assertThat(listing.skipped()).singleElement().asString().contains("huge", "16 MB", "List it in .gitignore");

        git.run("init", "-q");
        git.run("add", "--intent-to-add", "huge");
        assertThat(list(top).skipped()).singleElement().asString().contains("huge", "Git tracks it");
    }

    private WorkingTreeListing list(Path root) {
        return new WorkingTree(root, git.environment()).list(Set.of("build.file"));
    }

    private void write(String path, String text) {
        git.write(path, text);
    }
}
