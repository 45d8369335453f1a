package sheets.core.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.change.Change;
import sheets.core.model.Draft;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;

/** The clock, and files that do not hold still. */
class ProjectFailureTest extends LineProjectFixture {
    @Test
    void theLastSevenDaysBackupsAreKeptAlsoWhenTheClockIsSetBack() throws IOException {
        for (int day : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 9, -400}) {
            ahead = Duration.ofDays(day);
            reopen();
            apply(new Change.NewSheet("Day " + day, List.of()));
        }
        try (Stream<Path> backups = Files.list(root.resolve(".sheets/backups"))) {
            assertThat(backups.sorted().toList())
                    .hasSize(7)
                    .first()
                    .satisfies(it -> assertThat(it).content().contains("Day -400"));
        }
    }

    @Test
    void aClockSetBackHidesNoChangeAndLosesNoStep() throws IOException {
        edit("L#one", "one 10");
        ahead = Duration.ofDays(-400);
        reopen();
        edit("L#one", "one 11");
        FileTime earlier = Files.getLastModifiedTime(root.resolve("a.lines"));
        write("a.lines", "one 11\ntwo 3\n");
        Files.setLastModifiedTime(
                root.resolve("a.lines"), FileTime.from(earlier.toInstant().minus(Duration.ofDays(400))));
        project.catchUp(Progress.UNSEEN);
        assertThat(textOf("L#two")).isEqualTo("two 3");
        apply(Change.Travel.UNDO);
        assertThat(textOf("L#one")).isEqualTo("one 10");
        apply(Change.Travel.UNDO);
        assertThat(root.resolve("a.lines")).hasContent("one 1\ntwo 3\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vanishes", "changes", "is full", "is read-only"})
    void aCommitThatCannotBeWrittenIsRefusedAndKeepsItsDraft(String trouble) throws IOException {
        project.close();
        var disk = new FaultyDisk(root);
        project = new Project(
                StoreLock.tryAcquire(disk.root()).orElseThrow(),
                ExpertRegistryFactory.of(List.of(expert), warnings::add),
                Map.of(),
                Clock.systemUTC(),
                warnings::add);
        Draft draft = draft("one 100");
        project.drafts().put(draft);
        var fired = new AtomicBoolean();
        disk.hook = operation -> {
            if (operation.startsWith("write .sheets-") && !fired.getAndSet(true)) {
                switch (trouble) {
                    case "vanishes" -> Files.delete(root.resolve("a.lines"));
                    case "changes" -> write("a.lines", "one 7\ntwo 2\n");
                    case "is full" -> throw new IOException("No space left on device");
                    default -> throw new AccessDeniedException("a.lines");
                }
            }
        };
        assertThatThrownBy(() -> commit(draft))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(trouble.equals("vanishes") ? "not in this working tree" : "Nothing was changed");
        assertThat(fired).isTrue();
        reopen();
        assertThat(project.drafts().all()).containsExactly(draft);
        try (Stream<Path> files = Files.list(root)) {
            assertThat(files.filter(Files::isRegularFile)
                            .map(it -> it.getFileName().toString()))
                    .isSubsetOf("a.lines");
        }
        assertThat(trouble.equals("vanishes") ? "" : Files.readString(root.resolve("a.lines")))
                .doesNotContain("100");
    }
}
