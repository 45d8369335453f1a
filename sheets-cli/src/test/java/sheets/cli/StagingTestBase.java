package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.git.stage.UncommittedChanges;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;

/** An open project in a real repository. Texts are Latin-1, so that each character is one byte. */
abstract class StagingTestBase {
    @TempDir
    Path scratch;

    CliSandbox files;
    Project project;

    /** Makes the repository in {@code top}, and opens a project in that folder or below it. */
    void open(String folder) throws IOException {
        Path top = Files.createDirectory(scratch.toRealPath().resolve("top"));
        GitRepositoryTestBase.git(new CliSandbox(top), scratch, "init", "-q", "-b", "main");
        files = new CliSandbox(Files.createDirectories(top.resolve(folder)));
        files.environment.put("HOME", scratch.toString());
        project = new Project(
                StoreLock.tryAcquire(files.root).orElseThrow(),
                ExpertRegistryFactory.load(warning -> {}),
                files.environment,
                Clock.systemUTC(),
                warning -> {});
    }

    @AfterEach
    void close() {
        project.close();
    }

    String git(String... args) {
        return GitRepositoryTestBase.git(files, scratch, args);
    }

    void commit() {
        git("add", "-A");
        git("commit", "-q", "-m", "Save");
    }

    void write(String path, String text) {
        files.write(path, text.getBytes(ISO_8859_1));
    }

    String read(String path) {
        return files.files().get(path);
    }

    /** The bytes that git's index has for a file. */
    String staged(String path) {
        try {
            Process git = new ProcessBuilder("git", "cat-file", "blob", ":./" + path)
                    .directory(files.root.toFile())
                    .start();
            return new String(git.getInputStream().readAllBytes(), ISO_8859_1);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    <T> T withChanges(Function<UncommittedChanges, T> job) {
        project.catchUp(Progress.UNSEEN);
        try (Snapshot snapshot = project.snapshot()) {
            return job.apply(new UncommittedChanges(snapshot));
        }
    }

    void stage(String... addresses) {
        withChanges(changes -> changes.stage(changes.selectAddresses(List.of(addresses))));
    }

    void unstage(String... addresses) {
        withChanges(changes -> changes.unstage(changes.selectAddresses(List.of(addresses))));
    }

    void rollBack(String... addresses) {
        withChanges(
                changes -> project.apply(changes.planRollback("Roll back", changes.selectAddresses(List.of(addresses)))
                        .transaction()));
        assertThat(project.validate()).isEmpty();
    }
}
