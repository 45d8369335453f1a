package sheets.core.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.sync.Progress;

/** Against repositories that the real git has made. */
class GitTest {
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
        try (Git git = new Git(top)) {
            assertThat(git.defaultRef()).isEqualTo("origin/main");
            assertThat(git.mergeBase("@{u}")).isEqualTo(git.head());
            assertThat(git.lastCommit(git.head(), "a.txt", line -> true, () -> false))
                    .hasValueSatisfying(commit -> assertThat(commit.cutOff()).isTrue());
            assertThatThrownBy(() -> git.mergeBase("origin/old")).hasMessageContaining("git fetch --unshallow");
            git("fetch", "-q", "--unshallow");
            assertThat(git.mergeBase("origin/old").commit()).isEqualTo(git("rev-parse", "origin/old"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mian", "", "HEAD~9", "HEAD^{tree}", "a..b", "@{", "HEAD@{u}", "HEAD@{7}", "../x", "^"})
    void anUnknownRefIsRefused(String ref) {
        assertThatThrownBy(() -> changes(top, ref))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("no branch, tag or commit \"" + ref + '"');
    }

    @Test
    void noRepositoryAndSha256AreRefused() throws Exception {
        top = Files.createDirectory(top.resolveSibling("plain"));
        assertThatThrownBy(() -> changes(top, "HEAD")).hasMessageContaining("git init");
        git("init", "-q", "--object-format=sha256");
        assertThatThrownBy(() -> changes(top, "HEAD")).hasMessageContaining("sha256");
    }

    @Test
    void theDigestMovesWithTheRefsAlone() throws Exception {
        Git git = new Git(top);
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
        try (Git git = new Git(top)) {
            assertThat(git.lastCommit(git.head(), "b.txt", line -> line == 0, () -> false))
                    .map(CommitInfo::subject)
                    .contains("First");
            assertThat(git.lastCommit(git.head(), "b.txt", line -> true, () -> false))
                    .map(CommitInfo::subject)
                    .contains("Second");
            assertThatThrownBy(() -> git.lastCommit(git.head(), "b.txt", line -> true, () -> true))
                    .isInstanceOf(CancellationException.class);
        }
    }

    private static List<String> changes(Path root, String ref) {
        try (Project project = Project.open(root, ignored -> {});
                Git git = new Git(root)) {
            project.catchUp(Progress.UNSEEN);
            try (Snapshot snapshot = project.snapshot()) {
                return git.changesSince(git.mergeBase(ref), ((ProjectSnapshot) snapshot).view()).stream()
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

    private void write(String path, String text) throws IOException {
        Files.createDirectories(top.resolve(path).getParent());
        Files.writeString(top.resolve(path), text);
    }

    private void commit(String message) throws Exception {
        git("add", "-A");
        git("commit", "-q", "-m", message);
    }

    private String git(String... args) throws Exception {
        List<String> command = new ArrayList<>(List.of("git", "-c", "user.name=Ada", "-c", "user.email=a@b.c"));
        command.addAll(List.of(args));
        var builder = new ProcessBuilder(command).directory(top.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("GIT_") || name.startsWith("XDG_"));
        builder.environment().put("HOME", scratch.toString());
        Process git = builder.start();
        String output = new String(git.getInputStream().readAllBytes(), UTF_8);
        assertThat(git.waitFor()).as(output).isZero();
        return output.strip();
    }
}
