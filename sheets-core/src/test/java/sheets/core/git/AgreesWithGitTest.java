package sheets.core.git;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sheets.core.files.disk.RealGit;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** Takes each kind of repository through the same work, and compares Sheets with git after every step. */
class AgreesWithGitTest {
    enum Kind {
        PLAIN,
        INDEX_VERSION_4,
        SPLIT_INDEX,
        SPARSE_CHECKOUT,
        SPARSE_INDEX,
        SPARSE_WITHOUT_THE_IGNORE_FILE,
        SHA_256,
        REFTABLE,
        REFTABLE_AND_SHA_256,
        LINKED_WORK_TREE,
        SEPARATE_GIT_FOLDER,
        PROJECT_BELOW_THE_TOP,
        AUTOMATIC_LINE_ENDS,
        NO_SYMBOLIC_LINKS,
        NO_FILE_MODES,
        CASE_IGNORED
    }

    @TempDir
    Path scratch;

    private RealGit git;
    private Project project;
    private GitClient sheets;

    @ParameterizedTest
    @EnumSource
    void theFilesAndTheChangesAreGits(Kind kind) throws IOException {
        RealGit top = checkOut(kind, makeOrigin(kind));
        git = kind == Kind.PROJECT_BELOW_THE_TOP ? top.at("in") : top;
        sheets = new GitClient(git.tree(), () -> false);
        try (Project opened = open()) {
            project = opened;
            assertThat(project.tree().branch()).isEqualTo("feature");
            assertThat(agreedChanges("origin/main")).anyMatch(change -> change.matches("D .*gone.txt"));

            for (String path : List.of("edited.txt", "wide.ps1", "ident.txt", "crlf.txt", "image.bin")) {
                Files.setLastModifiedTime(top.top().resolve("in").resolve(path), FileTime.fromMillis(1_000_000));
            }
            assertThat(agreedChanges("HEAD")).isEmpty();

            work(top.at("in"));
            assertThat(agreedChanges("HEAD")).hasSizeGreaterThan(8);
            agreedChanges("origin/main");

            top.commit("More");
            top.run("branch", "fresh");
            assertThat(agreedChanges("fresh")).isEmpty();
            assertThat(agreedChanges("HEAD@{1}")).isNotEmpty();

            top.run("reset", "-q", "--hard", "HEAD~");
            assertThat(agreedChanges("ORIG_HEAD")).isEmpty();

            long seen = HeadReflog.of(project.tree()).position();
            top.run("merge", "-q", "fresh");
            assertThat(HeadReflog.of(project.tree()).arrivalsAfter(seen))
                    .containsExactly(new HeadReflog.IncomingCommits(
                            "merge", new BaseCommit(top.run("rev-parse", "HEAD~")), sheets.head(), null));
        }
    }

    @ParameterizedTest
    @CsvSource({"* text eol=lf, 1", "* text=auto eol=lf, 0"})
    void aNewAttributeChangesAFileOnlyIfGitSaysSo(String attributes, int changed) throws IOException {
        git = RealGit.in(scratch);
        git.run("init", "-q", "-b", "main");
        git.write("crlf.txt", "one\r\n");
        git.run("add", ".");
        git.commit("First");
        sheets = new GitClient(git.tree(), () -> false);
        try (Project opened = open()) {
            project = opened;
            Files.setLastModifiedTime(git.top().resolve("crlf.txt"), FileTime.fromMillis(1_000_000));
            project.catchUp(Progress.UNSEEN);
            assertThat(ourChanges("HEAD")).isEmpty();
            git.write(".gitattributes", attributes + "\n");
            assertThat(agreedChanges("HEAD")).filteredOn("M crlf.txt"::equals).hasSize(changed);
        }
    }

    private Project open() throws IOException {
        return new Project(
                StoreLock.tryAcquire(git.top()).orElseThrow(),
                ExpertRegistryFactory.of(List.of(), ignored -> {}),
                git.environment(),
                Clock.systemUTC(),
                ignored -> {});
    }

    private RealGit makeOrigin(Kind kind) throws IOException {
        RealGit origin = RealGit.in(scratch);
        Files.writeString(origin.home().resolve(".gitconfig"), "[include]\n\tpath = more\n");
        Files.writeString(origin.home().resolve("more"), "[core]\n\texcludesFile = ~/list\n");
        Files.writeString(origin.home().resolve("list"), "*.secret\n");
        origin.run("init", "-q", "-b", "main", "--object-format=" + (kind.name().endsWith("256") ? "sha256" : "sha1"));
        origin.write(".gitignore", "*.log\ngen/\n");
        origin.write(
                "in/.gitattributes",
                "*.ps1 working-tree-encoding=UTF-16LE-BOM\nident.txt ident\ncrlf.txt text eol=crlf\n");
        for (String name :
                "edited.txt gone.txt deleted.txt run.sh dropped.log gen/kept.txt ../out/far.txt".split(" ")) {
            origin.write("in/" + name, name + "\n");
        }
        origin.write("in/wide.ps1", "\uFEFFhi\n".getBytes(UTF_16LE));
        origin.write("in/ident.txt", "$Id$\n");
        origin.write("in/crlf.txt", "one\r\n");
        origin.write("in/image.bin", "\0\1");
        Files.createSymbolicLink(origin.top().resolve("in/link"), Path.of("edited.txt"));
        origin.run("add", "-f", ".");
        origin.commit("First");
        origin.run("checkout", "-q", "-b", "feature");
        origin.run("rm", "-q", "in/gone.txt");
        origin.write("out/far.txt", "changed\n");
        origin.commit("Second");
        return origin;
    }

    private static RealGit checkOut(Kind kind, RealGit origin) {
        String option = switch (kind) {
            case REFTABLE, REFTABLE_AND_SHA_256 -> "--ref-format=reftable";
            case SEPARATE_GIT_FOLDER -> "--separate-git-dir=../apart";
            case AUTOMATIC_LINE_ENDS -> "--config=core.autocrlf=true";
            case NO_SYMBOLIC_LINKS -> "--config=core.symlinks=false";
            case CASE_IGNORED -> "--config=core.ignoreCase=true";
            default -> "--quiet";
        };
        assumeTrue(
                origin.succeeds("clone", option, ".", "../clone") || !option.contains("reftable"),
                "Reftable needs git 2.45");
        RealGit clone = origin.at("../clone");
        switch (kind) {
            case INDEX_VERSION_4 -> clone.run("update-index", "--index-version=4");
            case SPLIT_INDEX -> clone.run("update-index", "--split-index");
            case SPARSE_CHECKOUT -> clone.run("sparse-checkout", "set", "--cone", "--no-sparse-index", "in");
            case SPARSE_INDEX -> clone.run("sparse-checkout", "set", "--cone", "--sparse-index", "in");
            case SPARSE_WITHOUT_THE_IGNORE_FILE -> clone.run("sparse-checkout", "set", "--no-cone", "/in/");
            case NO_FILE_MODES -> clone.run("config", "core.fileMode", "false");
            case LINKED_WORK_TREE -> {
                clone.run("checkout", "-q", "main");
                clone.run("worktree", "add", "-q", "../linked", "feature");
                return clone.at("../linked");
            }
            default -> {}
        }
        return clone;
    }

    private static void work(RealGit in) throws IOException {
        in.write("edited.txt", "edited\n");
        in.write("wide.ps1", "\uFEFFho\n".getBytes(UTF_16LE));
        in.write("image.bin", "\0\2");
        in.write("gen/kept.txt", "edited\n");
        Files.delete(in.top().resolve("deleted.txt"));
        assertThat(in.top().resolve("run.sh").toFile().setExecutable(true)).isTrue();
        in.run("rm", "-q", "--cached", "dropped.log");
        for (String name :
                List.of("new größe.txt", ":odd [1]\"\n.txt", "a.log", "B.LOG", "gen/x", "my.secret", "d/e/f")) {
            in.write(name, name);
        }
        in.write("staged.txt", "staged\n");
        in.write("promised.txt", "promised\n");
        in.run("add", "staged.txt");
        in.run("add", "--intent-to-add", "promised.txt");
    }

    private Set<String> ourChanges(String ref) {
        project.catchUp(Progress.UNSEEN);
        Set<String> ours = new TreeSet<>();
        try (Snapshot snapshot = project.snapshot()) {
            for (GitFileChange file : sheets.changesSince(
                    sheets.mergeBase(ref), ProjectSnapshot.of(snapshot).view())) {
                ours.add((file.before() == null ? "A " : file.after() == null ? "D " : "M ") + file.path());
            }
        }
        return ours;
    }

    /** Sheets answers first, since {@code git diff} refreshes the index. */
    private Set<String> agreedChanges(String ref) {
        Set<String> ours = ourChanges(ref);
        Set<String> theirs = new TreeSet<>();
        String base = git.run("merge-base", "HEAD", ref);
        git.run("status", "--short");
        List<String> diff = git.paths("diff", "-z", "--name-status", "--no-renames", "--relative", base);
        for (int index = 0; index < diff.size(); index += 2) {
            theirs.add(diff.get(index) + ' ' + diff.get(index + 1));
        }
        git.paths("ls-files", "-z", "--others", "--exclude-standard").forEach(path -> theirs.add("A " + path));
        assertThat(ours).as("the changes since %s", ref).isEqualTo(theirs);

        List<String> files = new ArrayList<>(git.paths("ls-files", "-z", "--cached", "--others", "--exclude-standard"));
        files.removeIf(path -> !Files.exists(git.top().resolve(path)));
        assertThat(project.tree().list(Set.of()).files().keySet()).containsExactlyInAnyOrderElementsOf(files);
        return ours;
    }
}
