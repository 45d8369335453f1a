package sheets.core.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.files.disk.RealGit;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** Against repositories that the real git has made. */
class GitClientTest {
    @TempDir
    Path scratch;

    private Path top;

    @BeforeEach
    void makeRepository() throws Exception {
        top = Files.createDirectory(scratch.toRealPath().resolve("top"));
        git("init", "-q", "-b", "main");
        write("a.txt", "one\ntwo\n");
        write("sub/größe.txt", "size\n");
        write("sub/kept.txt", "kept\n");
        write("image.bin", "\0\1");
        Files.createSymbolicLink(top.resolve("link"), Path.of("a.txt"));
        commit("First");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--index-version=2", "--index-version=4", "--split-index"})
    void findsCommittedStagedUnstagedAndUntrackedChangesSinceTheFork(String indexForm) throws Exception {
        git("checkout", "-q", "-b", "feature");
        write("sub/größe.txt", "bigger\n");
        commit("Ours");
        git("checkout", "-q", "main");
        write("theirs.txt", "not ours\n");
        commit("Theirs");
        git("checkout", "-q", "feature");
        git("rm", "-q", "sub/kept.txt");
        git("update-index", indexForm);
        write("a.txt", "one\n2wo\n");
        write("image.bin", "\0\2");
        write("new.bin", "\0");

        assertThat(changes(top, "main"))
                .containsExactly("M a.txt", "M image.bin", "A new.bin", "M sub/größe.txt", "D sub/kept.txt");
        assertThat(changes(top.resolve("sub"), "main")).containsExactly("M größe.txt", "D kept.txt");
    }

    @Test
    void lookingWritesNothing() throws Exception {
        git("gc", "-q");
        Map<Path, Object> before = everythingIn(top.resolve(".git"));
        assertThat(changes(top, "@")).isEmpty();
        assertThat(everythingIn(top.resolve(".git"))).isEqualTo(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--sparse-index", "--no-sparse-index"})
    void filesThatASparseCheckoutLeavesOutAreNotDeleted(String indexForm) throws Exception {
        git("sparse-checkout", "set", "--cone", indexForm, "other");
        assertThat(top.resolve("sub")).doesNotExist();
        write("a.txt", "changed\n");
        assertThat(changes(top, "HEAD")).containsExactly("M a.txt");
    }

    @Test
    void aLinkedWorkTreeHasItsOwnHead() throws Exception {
        git("worktree", "add", "-q", "-b", "other", "../linked");
        git("pack-refs", "--all");
        top = top.resolveSibling("linked");
        write("a.txt", "changed\n");
        commit("In the other");
        assertThat(changes(top, "main")).containsExactly("M a.txt");
        assertThat(changes(top, "HEAD")).isEmpty();
    }

    @Test
    void aSubmodulesFilesAreNotNew() throws Exception {
        git("clone", "-q", ".", "inner");
        commit("Add a submodule");
        assertThat(changes(top, "HEAD")).isEmpty();
        assertThat(changes(top, "HEAD~")).containsExactly("A inner");
    }

    @Test
    void beforeTheFirstCommitEverythingIsNew() throws Exception {
        git("checkout", "-q", "--orphan", "fresh");
        assertThat(changes(top, "HEAD")).hasSize(5).allMatch(change -> change.startsWith("A "));
        assertThatThrownBy(() -> changes(top, "main")).hasMessageContaining("no commit yet");
        commit("Unrelated");
        assertThatThrownBy(() -> changes(top, "main")).hasMessageContaining("no commit in common");
    }

    @Test
    void aShallowCloneWorksAsFarAsItGoes() throws Exception {
        git("branch", "old");
        write("a.txt", "second\n");
        commit("Second");
        git("clone", "-q", "--depth=1", "--no-single-branch", top.toUri().toString(), "../shallow");
        top = top.resolveSibling("shallow");
        GitClient git = open();
        assertThat(git.defaultRef()).isEqualTo("origin/main");
        assertThat(git.mergeBase("@{u}")).isEqualTo(git.head());
        assertThat(git.lastCommit(git.head(), "a.txt", 0, 1, line -> line, () -> false))
                .hasValueSatisfying(commit -> assertThat(commit.cutOff()).isTrue());
        assertThatThrownBy(() -> git.mergeBase("origin/old")).hasMessageContaining("git fetch --unshallow");
        git("fetch", "-q", "--unshallow");
        assertThat(git.mergeBase("origin/old").commit()).isEqualTo(git("rev-parse", "origin/old"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mian",
                "",
                "HEAD~9",
                "HEAD^{tree}",
                "a..b",
                "@{",
                "HEAD@{u}",
                "HEAD@{7}",
                "../x",
                "^",
                "^HEAD",
                "--all"
            })
    void anUnknownRefIsRefused(String ref) {
        assertThatThrownBy(() -> changes(top, ref))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("no branch, tag or commit \"" + ref + '"');
    }

    @Test
    void noRepositoryIsRefused() throws Exception {
        top = Files.createDirectory(top.resolveSibling("plain"));
        assertThatThrownBy(() -> changes(top, "HEAD")).hasMessageContaining("git init");
    }

    @Test
    void aSubmoduleDiffersWhenGitDiffSaysSo() {
        git("submodule", "-q", "add", "./", "inner");
        commit("Add a submodule");
        write("inner/untracked.txt", "");
        assertThat(changes(top, "HEAD")).isEmpty();
        write("inner/a.txt", "edited\n");
        assertThat(changes(top, "HEAD")).containsExactly("M " + git("diff", "--name-only"));
        git("config", "submodule.inner.ignore", "dirty");
        assertThat(changes(top, "HEAD")).isEmpty();
        repository().at("inner").commit("Inside");
        assertThat(changes(top, "HEAD")).containsExactly("M " + git("diff", "--name-only"));
    }

    @Test
    void filesBehindALinkThatReplacedTheirFolderAreDeleted() throws Exception {
        Files.createSymbolicLink(top.resolve("sub"), Files.move(top.resolve("sub"), scratch.resolve("outside")));
        assertThat(changes(top, "HEAD")).containsExactly("D sub/größe.txt", "D sub/kept.txt");
    }

    @Test
    void blamePassesOverLineEndsAndTrailingSpacesAlone() {
        write("a.txt", "o ne\ntwo\n");
        commit("A space inside");
        write("a.txt", "o ne \r\n2\r\n");
        commit("Line ends, and the second line");
        GitClient git = open();
        assertThat(git.lastCommit(git.head(), "a.txt", 0, 0, line -> line, () -> false))
                .map(CommitInfo::subject)
                .contains("A space inside");
        assertThat(git.lastCommit(git.head(), "a.txt", 0, 1, line -> line, () -> false))
                .map(CommitInfo::subject)
                .contains("Line ends, and the second line");
    }

    @Test
    void theDigestMovesWithTheRefsAlone() throws Exception {
        GitClient git = open();
        long first = git.refsDigest();
        write("a.txt", "edited\n");
        assertThat(git.refsDigest()).isEqualTo(first);
        git("branch", "deep/name");
        assertThat(git.refsDigest()).isNotEqualTo(first);
    }

    @Test
    void blameGivesTheLatestCommitOfTheLinesAndCanBeStopped() throws Exception {
        write("a.txt", "one\n2\n");
        commit("Second");
        git("mv", "a.txt", "b.txt");
        commit("Rename");
        GitClient git = open();
        assertThat(git.lastCommit(git.head(), "b.txt", 0, 0, line -> line, () -> false))
                .map(CommitInfo::subject)
                .contains("First");
        assertThat(git.lastCommit(git.head(), "b.txt", 0, 1, line -> line, () -> false))
                .map(CommitInfo::subject)
                .contains("Second");
        assertThatThrownBy(() -> git.lastCommit(git.head(), "b.txt", 0, 1, line -> line, () -> true))
                .isInstanceOf(CancellationException.class);
    }

    private static List<String> changes(Path root, String ref) {
        try (Project project = Project.open(root, ignored -> {})) {
            GitClient git = new GitClient(project.tree(), () -> false);
            project.catchUp(Progress.UNSEEN);
            try (Snapshot snapshot = project.snapshot()) {
                return git
                        .changesSince(
                                git.mergeBase(ref), ProjectSnapshot.of(snapshot).view())
                        .stream()
                        .map(file -> (file.before() == null ? "A " : file.after() == null ? "D " : "M ") + file.path())
                        .toList();
            }
        }
    }

    private static Map<Path, Object> everythingIn(Path folder) throws IOException {
        Map<Path, Object> times = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.toList()) {
                times.put(path, Files.getLastModifiedTime(path));
            }
        }
        return times;
    }

    private GitClient open() {
        return new GitClient(repository().tree(), () -> false);
    }

    private RealGit repository() {
        return new RealGit(top, scratch);
    }

    private void write(String path, String text) {
        repository().write(path, text);
    }

    private void commit(String message) {
        repository().commit(message);
    }

    private String git(String... args) {
        return repository().run(args);
    }
}
