package sheets.core.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sheets.core.archive.ValidatedArchive;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.ObjectStore;
import sheets.db.RowCodec;
import sheets.db.StoreTable;
import sheets.db.WriteBatch;

/** Fails, and cuts the power at, every disk operation in turn. Afterwards all is old or all is new. */
class DiskFaultTest {
    private static final Map<String, String> FILES =
            Map.of("a.lines", "one 1\n", "b/b.lines", "two 2\n", "c/c.lines", "three 3\n");

    enum Work {
        IMPORT,
        EDIT,
        UNDUMP,
        COMPACTION
    }

    @TempDir
    Path scratch;

    private final List<String> warnings = new ArrayList<>();
    private int folders;

    @ParameterizedTest
    @EnumSource
    void aCrashAtAnyOperationLeavesAllOldOrAllNew(Work work) throws IOException {
        Map<String, String> start = before(work);
        String old = stateOf(start);
        Path folder = unpacked(start);
        var disk = new FaultyDisk(folder);
        Map<Map<String, String>, String> crashes = new LinkedHashMap<>();
        disk.hook = operation -> {
            for (FaultyDisk.Loss loss : FaultyDisk.Loss.values()) {
                crashes.putIfAbsent(disk.after(loss), loss + " before " + operation);
            }
        };
        Map<String, String> acknowledged;
        try (Project project = open(disk.root())) {
            perform(work, project);
            acknowledged = disk.after(FaultyDisk.Loss.ALL_UNSYNCED);
        }
        String fresh = stateOf(disk.after(FaultyDisk.Loss.NOTHING));
        assertThat(stateOf(acknowledged)).as("what was acknowledged").isEqualTo(fresh);
        Set<String> seen = new HashSet<>();
        for (Map.Entry<Map<String, String>, String> crash : crashes.entrySet()) {
            // A write is finished only in the folder where it began.
            Files.move(folder, scratch.resolve("p" + folders++));
            String state = stateAt(unpack(crash.getKey(), folder));
            assertThat(state).as(crash.getValue()).isIn(old, fresh);
            seen.add(state);
        }
        assertThat(seen).hasSize(work == Work.EDIT || work == Work.UNDUMP ? 2 : 1);
        assertThat(crashes).hasSizeGreaterThan(8);
        if (work == Work.COMPACTION) {
            assertThat(crashes.values()).anyMatch(it -> it.contains("compacting"));
        }
    }

    @ParameterizedTest
    @CsvSource({"IMPORT,false", "EDIT,false", "EDIT,true", "UNDUMP,false", "UNDUMP,true", "COMPACTION,false"})
    void aFailureOfAnyOperationLeavesAllOldOrAllNew(Work work, boolean lasts) throws IOException {
        Map<String, String> start = before(work);
        String old = stateOf(start);
        Path healthy = unpacked(start);
        try (Project project = open(healthy)) {
            perform(work, project);
        }
        String fresh = stateAt(healthy);
        int failing = 0;
        for (List<String> failed = new ArrayList<>(List.of("")); !failed.isEmpty(); failing++) {
            Path folder = unpacked(start);
            var disk = new FaultyDisk(folder);
            disk.hook = failingAt(failing, lasts, failed);
            String refusal = "";
            try (Project project = open(disk.root())) {
                perform(work, project);
            } catch (Refusal refused) {
                refusal = refused.getMessage();
            }
            String state = stateAt(folder);
            assertThat(state)
                    .as("%s: %s", failed, refusal)
                    .isIn(
                            refusal.isEmpty()
                                    ? List.of(fresh)
                                    : refusal.contains("Nothing was changed") ? List.of(old) : List.of(old, fresh));
            assertThat(refusal).as("%s", failed).matches("(?s)|.*No space left on device.*");
        }
        assertThat(failing).isGreaterThan(8);
    }

    private static FaultyDisk.Hook failingAt(int index, boolean lasts, List<String> failed) {
        var count = new AtomicInteger();
        failed.clear();
        return operation -> {
            if (count.getAndIncrement() == index || (lasts && !failed.isEmpty())) {
                failed.add(operation);
                throw new IOException("No space left on device");
            }
        };
    }

    private Map<String, String> before(Work work) throws IOException {
        if (work == Work.IMPORT) {
            return FILES;
        }
        Path folder = unpacked(FILES);
        try (Project project = open(folder)) {
            project.catchUp(Progress.UNSEEN);
            project.apply(Transaction.of("Sheet", new Change.NewSheet("Work", List.of(idOf(project, "L#one")))));
            project.archives().dump(null, scratch.resolve("all.sheets"));
        }
        if (work == Work.COMPACTION) {
            addGarbage(folder.resolve(".sheets/store.mv.db"));
        }
        return work == Work.UNDUMP ? Map.of() : new FaultyDisk(folder).after(FaultyDisk.Loss.NOTHING);
    }

    /** As a killed process leaves it: large, and nearly empty. */
    private static void addGarbage(Path file) throws IOException {
        var filler = new StoreTable<>("filler", RowCodec.TEXT, RowCodec.TEXT);
        byte[] sparse;
        try (ObjectStore store = ObjectStore.open(file, ProjectTables.FORMAT)) {
            for (String value : List.of("a".repeat(1_100_000), "b", "c")) {
                try (WriteBatch batch = store.begin()) {
                    batch.put(filler, "key", value);
                    batch.commit();
                }
            }
            try (WriteBatch batch = store.begin()) {
                batch.remove(filler, "key");
                batch.commit();
            }
            sparse = Files.readAllBytes(file);
        }
        Files.write(file, sparse);
    }

    private void perform(Work work, Project project) {
        if (work == Work.UNDUMP) {
            try (ValidatedArchive archive =
                    ArchiveDumpRestoreService.read(scratch.resolve("all.sheets"), project.experts())) {
                project.archives().undump(archive, project.root().resolve("none"), "", Progress.UNSEEN);
            }
            return;
        }
        project.catchUp(Progress.UNSEEN);
        if (work == Work.EDIT) {
            project.apply(Transaction.of(
                    "Edit",
                    new Change.Replace(idOf(project, "L#one"), "one 10", null, false),
                    new Change.Replace(idOf(project, "L#two"), "two 20", null, false),
                    new Change.Destroy(idOf(project, "c/c.lines")),
                    new Change.NewFile("d/e/f.lines", "four 4\n"),
                    new Change.NewSheet("More", List.of(idOf(project, "L#two")))));
        } else if (work == Work.COMPACTION) {
            // Closing compacts a sparse store that has been written to.
            project.expireHistory();
        }
    }

    private String stateOf(Map<String, String> image) throws IOException {
        return stateAt(unpacked(image));
    }

    /** Its files and sheets, once it has been opened again. */
    private String stateAt(Path folder) throws IOException {
        warnings.clear();
        String sheets;
        try (Project project = open(folder)) {
            project.catchUp(Progress.UNSEEN);
            assertThat(project.validate()).isEmpty();
            try (Snapshot snapshot = project.snapshot()) {
                sheets = snapshot.sheets().stream()
                        .map(sheet -> sheet.name()
                                + sheet.contents().all().stream()
                                        .map(entry -> snapshot.get(entry).text())
                                        .toList())
                        .toList()
                        .toString();
            }
        }
        Map<String, String> files = new FaultyDisk(folder).after(FaultyDisk.Loss.NOTHING);
        files.keySet().removeIf(path -> path.startsWith(".sheets/") || path.endsWith("/"));
        return files + sheets;
    }

    private Path unpacked(Map<String, String> image) throws IOException {
        return unpack(image, scratch.resolve("p" + folders++));
    }

    /** The store's files come last, so that none of the project's seems to have changed after them. */
    private static Path unpack(Map<String, String> image, Path folder) throws IOException {
        Files.createDirectory(folder);
        for (Map.Entry<String, String> file : image.entrySet().stream()
                .sorted(Comparator.comparing(it -> it.getKey().startsWith(".sheets/")))
                .toList()) {
            Path path = folder.resolve(file.getKey());
            Files.createDirectories(file.getKey().endsWith("/") ? path : path.getParent());
            if (!file.getKey().endsWith("/")) {
                Files.writeString(path, file.getValue(), ISO_8859_1);
            }
        }
        return folder;
    }

    private Project open(Path root) {
        return new Project(
                StoreLock.tryAcquire(root).orElseThrow(),
                ExpertRegistryFactory.of(List.of(new LineExpert()), warnings::add),
                Map.of(),
                Clock.systemUTC(),
                warnings::add);
    }

    private static FragmentId idOf(Project project, String address) {
        try (Snapshot snapshot = project.snapshot()) {
            return snapshot.resolve(address).id();
        }
    }
}
