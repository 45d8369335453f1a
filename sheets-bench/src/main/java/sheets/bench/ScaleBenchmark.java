package sheets.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.files.watch.FileWatcher;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.service.names.NameIndex;

/** Times the work that must not grow with the project, in an open project whose files are watched. */
public final class ScaleBenchmark {
    private static final int RUNS = 150;
    private static final List<String> TYPED =
            List.of("B", "By", "Bytes", "BytesRef", "IOU", "toStr", "get", "Bits.get", "util/Bits");

    private interface Step {
        void run(int number) throws IOException;
    }

    private ScaleBenchmark() {}

    /** The argument is a project. It adds a file there for a while, and prints the time of each step. */
    public static void main(String[] args) throws IOException {
        Path probe = Path.of(args[0], "Probe.java");
        Files.writeString(probe, source(0));
        try (Project project = Project.open(Path.of(args[0]), SheetsProcessLauncher::warn)) {
            FileWatcher watcher = project.watch(() -> {});
            project.catchUp(Progress.UNSEEN);
            FragmentId id;
            try (Snapshot snapshot = project.snapshot()) {
                id = snapshot.resolve("Probe#total").id();
                NameIndex.at(snapshot.site()).update(snapshot);
            }
            time("unchanged", number -> project.awaitSynced());
            time("save", number -> {
                project.apply(Transaction.of("Edit", new Change.Replace(id, method(number), null, false)));
                project.awaitSynced();
            });
            time("outside", number -> {
                Files.writeString(probe, source(-number));
                project.awaitSynced();
            });
            time("search", number -> {
                try (Snapshot snapshot = project.snapshot()) {
                    TYPED.forEach(typed -> NameIndex.at(snapshot.site())
                            .search(snapshot, typed)
                            .all()
                            .forEach(snapshot::find));
                }
            });
            watcher.close();
        } finally {
            Files.delete(probe);
        }
    }

    private static void time(String what, Step step) throws IOException {

        for (int run = 0; run < RUNS; run++) {
            long start = System.nanoTime();
            step.run(run + 1);
            System.out.println(what + " " + (System.nanoTime() - start) / 1e6);
        }
    }

    private static String source(int value) {
        return "class Probe {\n" + method(value) + "\n}\n";
    }

    private static String method(int value) {
        return "    int total() {\n        return " + value + ";\n    }";
    }
}
