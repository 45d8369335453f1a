package sheets.core.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.archive.ValidatedArchive;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.files.disk.RealGit;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/** A write of three files stops half-way. The user does something, and then only looks at the project. */
class InterruptedWriteTest {
    private static final Map<String, String> FINISHED =
            Map.of("b.lines", "two 20\n", "c.lines", "three 30\n", "other.lines", "four 4\n");

    @TempDir
    Path scratch;

    private final List<String> warnings = new ArrayList<>();
    private RealGit git;

    @BeforeEach
    void makeRepository() throws IOException {
        git = RealGit.in(scratch);
        git.run("init", "-q", "-b", "main");
        Map.of("a.lines", "one 1\n", "b.lines", "two 2\n", "c.lines", "three 3\n", "other.lines", "four 4\n")
                .forEach(git::write);
        git.commit("First");
        git.run("branch", "other");
    }

    @ParameterizedTest
    @ValueSource(strings = {"status", "diff", "tag v1", "gc -q"})
    void theWriteIsFinishedIfTheProjectWasOnlyLookedAt(String command) throws IOException {
        interruptAtChange(3);
        git.run(command.split(" "));
        assertFinished(git.top());
    }

    @Test
    void theWriteIsFinishedInAFolderThatWasMoved() throws IOException {
        interruptAtChange(3);
        assertFinished(Files.move(git.top(), scratch.resolve("moved")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "reset -q --hard",
                "checkout -q other",
                "checkout -q --detach",
                "checkout -q -- a.lines",
                "checkout -q -- b.lines",
                "stash -q",
                "stash -q --include-untracked",
                "clean -qf",
                "commit -qam Half",
                "commit -q --allow-empty -m Nothing",
                "rm -q other.lines"
            })
    void theFilesAreLeftAloneAfterGitChangedSomething(String command) throws IOException {
        interruptAtChange(3);
        git.run(command.split(" "));
        assertLeftAlone(git.top());
    }

    @ParameterizedTest
    @ValueSource(strings = {"b.lines", "c.lines", "other.lines", "new.lines"})
    void theFilesAreLeftAloneAfterAnyOfThemWasEdited(String path) throws IOException {
        interruptAtChange(3);
        git.write(path, "five 5\n");
        assertLeftAlone(git.top());
        assertThat(warnings.get(0)).contains(path + " has changed since");
    }

    @Test
    void aResetCountsEvenIfNoFileHadChangedYet() throws IOException {
        interruptAtChange(1);
        git.run("reset", "-q", "--hard");
        assertLeftAlone(git.top());
        assertThat(warnings.get(0)).contains("None of them has the change");
    }

    @Test
    void aDeletedFileThatWasRestoredIsNotDeletedAgain() throws IOException {
        interruptAtChange(2);
        git.run("checkout", "-q", "--", ".");
        assertLeftAlone(git.top());
    }

    @Test
    void temporaryFilesThatWereCommittedStay() throws IOException {
        interruptAtChange(3);
        git.commit("Everything");
        look(git.top());
        assertThat(git.run("status", "--short")).isEmpty();
    }

    @Test
    void aCopyIsLeftAloneAndItsOriginalIsFinished() throws Exception {
        interruptAtChange(3);
        Path copy = scratch.resolve("copy");
        assertThat(new ProcessBuilder("cp", "-al", git.top().toString(), copy.toString())
                        .start()
                        .waitFor())
                .isZero();
        assertLeftAlone(copy);
        assertThat(warnings.get(0)).contains("another folder", "The change is in 2 of them");
        assertFinished(git.top());
    }

    @Test
    void aRecordOfTheFirstFormatIsClearedAway() throws IOException {
        interruptAtChange(3);
        Path record = git.top().resolve(".sheets/intent");
        RowReader in = new RowReader(Files.readAllBytes(record));
        in.number();
        Files.write(
                record,
                new RowWriter()
                        .number(1)
                        .fixed(in.fixed())
                        .list(
                                List.of("a.lines", "b.lines", "c.lines"),
                                (out, path) -> out.string(path).fixed(1).flag(path.equals("a.lines")))
                        .toBytes());
        assertLeftAlone(git.top());
    }

    @Test
    void anInterruptedUndumpWritesNothingIntoAFolderThatHasBeenUsedSince() throws IOException {
        Path archive = scratch.resolve("all.sheets");
        try (Project project = open(git.top())) {
            project.catchUp(Progress.UNSEEN);
            project.archives().dump(null, archive);
        }
        Path folder = Files.createDirectory(scratch.resolve("new"));
        interrupt(folder, "create b.lines", 1, project -> {
            try (ValidatedArchive loaded = ArchiveDumpRestoreService.read(archive, project.experts())) {
                project.archives().undump(loaded, archive, "", Progress.UNSEEN);
            }
        });
        Files.writeString(folder.resolve("mine.lines"), "five 5\n");
        assertLeftAlone(folder);
    }

    /** Stops just before the first, second or third file is deleted or replaced. */
    private void interruptAtChange(int number) throws IOException {
        interrupt(git.top(), "(delete|rename) .*\\.lines", number, project -> {
            project.catchUp(Progress.UNSEEN);
            project.apply(Transaction.of(
                    "Edit",
                    new Change.Destroy(idOf(project, "a.lines")),
                    new Change.Replace(idOf(project, "L#two"), "two 20", null, false),
                    new Change.Replace(idOf(project, "L#three"), "three 30", null, false)));
        });
    }

    /** From one operation on, nothing more reaches the disk. */
    private void interrupt(Path folder, String operations, int number, Consumer<Project> work) throws IOException {
        var disk = new FaultyDisk(folder);
        List<String> seen = new ArrayList<>();
        disk.hook = operation -> {
            if (operation.matches(operations)) {
                seen.add(operation);
            }
            if (seen.size() >= number) {
                throw new IllegalStateException("Killed");
            }
        };
        assertThatThrownBy(() -> {
                    try (Project project = open(disk.root())) {
                        work.accept(project);
                    }
                })
                .hasMessage("Killed");
    }

    private void assertFinished(Path root) throws IOException {
        look(root);
        assertThat(filesIn(root)).isEqualTo(FINISHED);
        assertThat(warnings).isEmpty();
    }

    private void assertLeftAlone(Path root) throws IOException {
        Map<String, String> before = filesIn(root);
        before.keySet().removeIf(name -> name.endsWith(".tmp"));
        look(root);
        assertThat(filesIn(root)).isEqualTo(before);
        assertThat(warnings).singleElement().asString().contains("was interrupted", "left as they are");
    }

    private void look(Path root) {
        warnings.clear();
        try (Project project = open(root)) {
            project.catchUp(Progress.UNSEEN);
            assertThat(project.validate()).isEmpty();
        }
    }

    private Project open(Path root) {
        return new Project(
                StoreLock.tryAcquire(root).orElseThrow(),
                ExpertRegistryFactory.of(List.of(new LineExpert()), warnings::add),
                Map.of(),
                Clock.systemUTC(),
                warnings::add);
    }

    private static Map<String, String> filesIn(Path root) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.list(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return files;
    }

    private static FragmentId idOf(Project project, String address) {
        try (Snapshot snapshot = project.snapshot()) {
            return snapshot.resolve(address).id();
        }
    }
}
