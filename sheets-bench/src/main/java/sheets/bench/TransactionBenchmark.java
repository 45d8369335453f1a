package sheets.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;

/** Times repeated edits of one method in a project that has twenty live sheets. */
public final class TransactionBenchmark {
    private static final List<String> QUERIES = List.of(
            "text:TODO",
            "annotated:Deprecated",
            "uses:printStackTrace",
            "name:close",
            "name:size kind:method",
            "kind:field name:serialVersionUID",
            "uses:Thread kind:constructor",
            "returns:Optional",
            "param:Locale",
            "modifier:synchronized",
            "lines:>200 kind:method",
            "in:Probe",
            "file:**/Probe.java",
            "uses:sum",
            "name:total",
            "regex:FIXME|XXX",
            "uses:StringBuilder name:toString",
            "kind:initializer",
            "callers:Probe#total",
            "callees:Probe#total");

    private TransactionBenchmark() {}

    /** Arguments: a project and the number of edits. Prints each edit's time, and heap and store sizes ten times. */
    public static void main(String[] args) throws IOException {
        Path root = Path.of(args[0]);
        int count = Integer.parseInt(args[1]);
        Files.writeString(root.resolve("Probe.java"), "class Probe {\n" + method(0) + "\n}\n");
        try (Project project = Project.open(root, SheetsProcessLauncher::warn)) {
            project.catchUp(Progress.UNSEEN);
            FragmentId id;
            try (Snapshot snapshot = project.snapshot()) {
                id = snapshot.resolve("Probe#total").id();
                for (String query : QUERIES.subList(snapshot.sheets().size(), QUERIES.size())) {
                    project.apply(Transaction.of("Sheet", new Change.NewSheet(query, List.of(), query, Map.of())));
                }
            }
            for (int step = 1; step <= count; step++) {
                long start = System.nanoTime();
                project.apply(Transaction.of("Edit", new Change.Replace(id, method(step), null, false)));
                System.out.println("commit " + (System.nanoTime() - start) / 1e6);
                if (step % (count / 10) == 0) {
                    var memory = ManagementFactory.getMemoryMXBean();
                    memory.gc();
                    System.out.println("heap " + memory.getHeapMemoryUsage().getUsed() / 1e6);
                    System.out.println("store " + Files.size(root.resolve(".sheets/store.mv.db")) / 1e6);
                }
            }
        }
    }

    private static String method(int value) {
        return "    int total() {\n        int sum = " + value + ";\n        return sum;\n    }";
    }
}
