package sheets.core.git;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.files.disk.RealGit;
import sheets.core.git.history.FragmentLog;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** A repository's settings name a program that leaves a mark. Each test ends by showing that git itself would run it. */
class UntrustedRepositoryTest {
    @TempDir
    Path scratch;

    private RealGit git;
    private Path mark;
    private String program;

    @BeforeEach
    void makeRepository() throws IOException {
        git = RealGit.in(scratch);
        mark = scratch.resolve("ran");
        Path script = Files.writeString(scratch.resolve("program"), "#!/bin/sh\ntouch '" + mark + "'\nexit 1\n");
        assertThat(script.toFile().setExecutable(true)).isTrue();
        program = script.toString();
        git.run("init", "-q", "-b", "main");
        git.write("a.txt", "one\n");
        git.commit("First");
        git.write("a.txt", "two\n");
        git.commit("Second");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "core.fsmonitor",
                "filter.x.clean",
                "filter.x.process",
                "filter.a=b.clean",
                "filter.größe.clean",
                "diff.x.textconv",
                "diff.external"
            })
    void aSettingRunsNothing(String key) throws IOException {
        String name = key.replaceAll("^\\w+\\.|\\.\\w+$", "");
        git.write(".git/info/attributes", "* diff=x working-tree-encoding=UTF-8 filter=" + name + "\n");
        git.run("config", "--file", ".git/included", key, program);
        git.run("config", "include.path", "included");
        git.run("config", "filter." + name + ".smudge", program);
        git.write("a.txt", "six\n");

        assertThat(lookAtEverything(git, false)).containsExactly("a.txt");
        assertThat(mark).doesNotExist();
        git.succeeds("diff");
        assertThat(mark).exists();
    }

    @Test
    void aSignatureIsNotChecked() {
        String signed = git.run("cat-file", "commit", "HEAD")
                .replace("\n\n", "\ngpgsig -----BEGIN PGP SIGNATURE-----\n -----END PGP SIGNATURE-----\n\n");
        git.write(".git/signed", signed + "\n");
        git.run("update-ref", "HEAD", git.run("hash-object", "-w", "-t", "commit", ".git/signed"));
        git.run("config", "gpg.program", program);
        git.run("config", "log.showSignature", "true");

        lookAtEverything(git, false);
        assertThat(mark).doesNotExist();
        git.succeeds("log");
        assertThat(mark).exists();
    }

    @Test
    void aSubmodulesFilterDoesNotRun() {
        git.run("clone", "-q", ".", "inner");
        git.commit("Add a submodule");
        RealGit inner = git.at("inner");
        inner.write(".git/info/attributes", "* filter=x\n");
        inner.run("config", "filter.x.clean", program);
        inner.write("a.txt", "six\n");

        assertThat(lookAtEverything(git, false)).containsExactly("inner");
        assertThat(mark).doesNotExist();
        git.succeeds("status");
        assertThat(mark).exists();
    }

    @Test
    void aPartialCloneDoesNotFetch() {
        git.run("config", "uploadpack.allowFilter", "true");
        git.run("clone", "-q", "--filter=blob:none", git.top().toUri().toString(), "../partial");
        RealGit partial = git.at("../partial");
        partial.run("config", "remote.origin.uploadpack", program);

        assertThatThrownBy(() -> lookAtEverything(partial, false)).hasMessageContaining("In a partial clone");
        assertThat(mark).doesNotExist();
        partial.succeeds("diff", "HEAD~");
        assertThat(mark).exists();
    }

    @Test
    void afterTrustAFilteredFileThatWasOnlyTouchedIsNoChange() throws IOException {
        git.run("config", "filter.x.clean", "tr a-z A-Z");
        git.run("config", "filter.x.smudge", "tr A-Z a-z");
        git.write(".git/info/attributes", "b.txt filter=x\n");
        git.write("b.txt", "word\n");
        git.commit("Filtered");
        git.run("commit", "-q", "--allow-empty", "-m", "Nothing");
        Files.setLastModifiedTime(git.top().resolve("b.txt"), FileTime.fromMillis(1_000_000));

        assertThat(lookAtEverything(git, false)).containsExactly("b.txt");
        assertThat(lookAtEverything(git, true)).isEmpty();
    }

    @Test
    void trustDoesNotRunTheFilterOfAnotherUsersRepository() throws IOException {
        assumeTrue(System.getProperty("user.name").equals("root"), "Only root can give a folder away");
        git.write(".git/info/attributes", "* filter=x\n");
        git.run("config", "filter.x.clean", program);
        git.write("a.txt", "six\n");
        Files.setAttribute(git.top().resolve(".git"), "unix:uid", 12_345);

        assertThat(lookAtEverything(git, true)).containsExactly("a.txt");
        assertThat(mark).doesNotExist();
        git.run("config", "--global", "safe.directory", git.top().toString());
        lookAtEverything(git, true);
        assertThat(mark).exists();
    }

    /** Asks every kind of question, and returns the paths that differ from HEAD's parent. */
    private static List<String> lookAtEverything(RealGit repository, boolean trusted) {
        GitClient git = new GitClient(repository.tree(), () -> trusted);
        try (Project project = Project.open(repository.top(), ignored -> {});
                GitCheckoutContentReader blobs = git.blobReader()) {
            project.catchUp(Progress.UNSEEN);
            BaseCommit parent = git.mergeBase(git.defaultRef() + '~');
            git.changesBetween(parent, git.head());
            git.versionsOf("a.txt", 5).values().forEach(blob -> blobs.read("a.txt", blob, blobs.conversionOf("a.txt")));
            git.lastCommit(git.head(), "a.txt", 0, 0, line -> line, () -> false);
            git.blame(git.head(), "a.txt", () -> false);
            try (Snapshot snapshot = project.snapshot()) {
                FragmentLog.of(snapshot.bestMatches("a.txt").get(0), snapshot, FragmentLog.NONE);
                return git.changesSince(parent, ProjectSnapshot.of(snapshot).view()).stream()
                        .map(GitFileChange::path)
                        .toList();
            }
        }
    }
}
