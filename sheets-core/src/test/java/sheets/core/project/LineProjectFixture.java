package sheets.core.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;

/** A real project of {@link LineExpert} files, with a clock that the test can move. */
abstract class LineProjectFixture {
    @TempDir
    Path root;

    final LineExpert expert = new LineExpert();
    final List<String> warnings = new CopyOnWriteArrayList<>();
    Project project;
    Duration ahead = Duration.ZERO;

    @BeforeEach
    void open() throws IOException {
        write("a.lines", "one 1\ntwo 2\n");
        reopen();
    }

    @AfterEach
    void close() {
        assertThat(project.validate()).isEmpty();
        project.close();
    }

    void reopen() {
        if (project != null) {
            project.close();
        }
        project = new Project(
                StoreLock.tryAcquire(root).orElseThrow(),
                ExpertRegistryFactory.of(List.of(expert), warnings::add),
                Map.of(),
                Clock.offset(Clock.systemUTC(), ahead),
                warnings::add);
        project.catchUp(Progress.UNSEEN);
    }

    Draft draft(String text) {
        return new Draft(
                id("L#one"),
                read(snapshot -> snapshot.resolve("L#one").edition()),
                text,
                project.drafts().branch());
    }

    void commit(Draft draft) {
        project.apply(Transaction.of("Commit", new Change.CommitDraft(draft, false)));
    }

    FragmentId id(String address) {
        return read(snapshot -> snapshot.resolve(address).id());
    }

    String textOf(String address) {
        return read(snapshot -> snapshot.resolve(address).text());
    }

    <T> T read(Function<Snapshot, T> reader) {
        try (Snapshot snapshot = project.snapshot()) {
            return reader.apply(snapshot);
        }
    }

    void write(String path, String text) throws IOException {
        Files.writeString(root.resolve(path), text);
    }

    Commit apply(Change... changes) {
        return project.apply(Transaction.of("Step", changes));
    }

    void edit(String address, String text) {
        apply(new Change.Replace(id(address), text, null, false));
    }
}
