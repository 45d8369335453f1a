package sheets.cli.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import sheets.core.archive.ValidatedArchive;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.ArchiveDumpRestoreService;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.FailureMessages;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;

/** A real project with a clock that the test moves, which can be closed and opened again. */
final class RestartableTestProject implements AutoCloseable {
    final List<String> warnings = new ArrayList<>();
    /** The plane of each fragment as the events alone tell it. */
    final Map<FragmentId, Plane> planesByEvents = new HashMap<>();

    Path root;
    Project project;
    private Instant now = Instant.now();

    RestartableTestProject(Path root) {
        this.root = root;
        open();
        project.catchUp(Progress.UNSEEN);
    }

    void restart() {
        project.close();
        open();
    }

    void skipDays(int days) {
        now = now.plus(Duration.ofDays(days));
        restart();
        project.catchUp(Progress.UNSEEN);
    }

    /** Returns whether it was accepted. */
    boolean attempt(Change... changes) {
        try {
            project.apply(Transaction.of("Step", changes));
            return true;
        } catch (Refusal refusal) {
            assertThat(FailureMessages.isDamage(refusal))
                    .as(refusal.getMessage())
                    .isFalse();
            return false;
        }
    }

    <T> T read(Function<Snapshot, T> reader) {
        try (Snapshot snapshot = project.snapshot()) {
            return reader.apply(snapshot);
        }
    }

    String dump() throws IOException {
        var out = new ByteArrayOutputStream();
        project.archives().dump(null, out);
        return out.toString(US_ASCII);
    }

    /** The project that this one's archive makes in a new folder. */
    RestartableTestProject undumpedInto(Path folder) throws IOException {
        Path archive = Files.writeString(folder.resolveSibling(folder.getFileName() + ".archive"), dump());
        RestartableTestProject copy = new RestartableTestProject(Files.createDirectory(folder));
        copy.now = now;
        copy.restart();
        try (ValidatedArchive loaded = ArchiveDumpRestoreService.read(archive, project.experts())) {
            copy.project.archives().undump(loaded, archive, "", Progress.UNSEEN);
        }
        copy.planesByEvents.clear();
        return copy;
    }

    Map<String, String> files() throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(path -> !path.startsWith(root.resolve(".sheets")) && Files.isRegularFile(path))
                    .toList()) {
                files.put(root.relativize(file).toString(), Files.readString(file, ISO_8859_1));
            }
        }
        return files;
    }

    @Override
    public void close() {
        project.close();
    }

    private void open() {
        project = new Project(
                StoreLock.tryAcquire(root).orElseThrow(),
                ExpertRegistryFactory.load(warnings::add),
                Map.of(),
                Clock.fixed(now, ZoneOffset.UTC),
                warnings::add);
        project.addListener(commit -> commit.events().forEach(event -> {
            if (event instanceof Event.Ascended up) {
                planesByEvents.put(up.fragment(), up.to());
            } else if (event instanceof Event.Descended down) {
                planesByEvents.put(down.fragment(), down.to());
            }
        }));
    }
}
