package sheets.core.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.archive.ValidatedArchive;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.Draft;
import sheets.core.model.Fragment;
import sheets.core.model.Progress;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;

/** The folder of an open project is moved, replaced or deleted, and typing goes on. */
class MovedFolderTest {
    @TempDir
    Path scratch;

    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private Path root;
    private Project project;

    @BeforeEach
    void openTheProject() throws IOException {
        root = makeFolder("project");
        project = open(root);
        project.catchUp(Progress.UNSEEN);
    }

    @Test
    void theOldFolderIsNotMadeAnewAndTheTypingIsInTheMovedOne() throws IOException {
        Path moved = Files.move(root, scratch.resolve("moved"));
        typeAndFailToSave();
        assertThatThrownBy(() -> Site.createCacheFolder(root.resolve(".sheets/cache/x")))
                .isInstanceOf(NoSuchFileException.class);
        project.close();

        assertThat(root).doesNotExist();
        assertThat(moved.resolve("a.lines")).hasContent("one 1");
        try (Project reopened = open(moved)) {
            reopened.catchUp(Progress.UNSEEN);
            assertThat(reopened.drafts().all()).extracting(Draft::text).containsExactly("one 2");
            assertThat(reopened.validate()).isEmpty();
        }
        assertThat(moved.resolve(".sheets/drafts.archive")).content().contains("one 2");
    }

    @Test
    void anotherFolderAtTheOldPathIsLeftAlone() throws IOException {
        Files.move(root, scratch.resolve("moved"));
        makeFolder("project");
        typeAndFailToSave();
        project.close();

        assertThat(root.resolve(".sheets")).doesNotExist();
        assertThat(root.resolve("a.lines")).hasContent("one 1");
    }

    @Test
    void savingWorksAgainWhenTheFolderIsMovedBack() throws IOException {
        Path moved = Files.move(root, scratch.resolve("moved"));
        Draft draft = typeAndFailToSave();
        Files.move(moved, root);
        project.apply(Transaction.of("Commit", new Change.CommitDraft(draft, false)));
        project.close();

        assertThat(root.resolve("a.lines")).hasContent("one 2");
    }

    /** A move to another file system is a copy and a deletion. */
    @Test
    void theTypingOfADeletedFolderIsInTheBackupThatTheWarningNames() throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
        typeAndFailToSave();
        project.close();
        assertThat(root).doesNotExist();

        Path backup = Path.of(warnings.get(0).replaceAll(".*sheets undump '(.*)'", "$1"));
        try (Project other = open(makeFolder("elsewhere"));
                ValidatedArchive archive = ArchiveDumpRestoreService.read(backup, other.experts())) {
            other.catchUp(Progress.UNSEEN);
            other.archives().undump(archive, backup, "", Progress.UNSEEN);
            assertThat(other.drafts().all()).extracting(Draft::text).containsExactly("one 2");
        }
    }

    private Draft typeAndFailToSave() {
        Draft draft;
        try (Snapshot snapshot = project.snapshot()) {
            Fragment one = snapshot.resolve("L#one");
            draft = new Draft(one.id(), one.edition(), "one 2", "");
        }
        project.drafts().put(draft);
        assertThatThrownBy(() -> project.apply(Transaction.of("Commit", new Change.CommitDraft(draft, false))))
                .hasMessageContaining("has been moved or deleted");
        return draft;
    }

    private Path makeFolder(String name) throws IOException {
        Path folder = Files.createDirectory(scratch.toRealPath().resolve(name));
        Files.writeString(folder.resolve("a.lines"), "one 1\n");
        return folder;
    }

    private Project open(Path folder) {
        return new Project(
                StoreLock.tryAcquire(folder).orElseThrow(),
                ExpertRegistryFactory.of(List.of(new LineExpert()), warnings::add),
                Map.of("HOME", scratch.resolve("home").toString()),
                Clock.systemUTC(),
                warnings::add);
    }
}
