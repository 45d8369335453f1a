package sheets.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import sheets.core.model.Fragment;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.service.names.GoToSearch;
import sheets.service.names.LibraryNameIndex;
import sheets.service.names.NameIndex;

/** Times Go To at every key of some names, over a project alone and with its libraries, turn by turn in one process. */
public final class GoToBenchmark {
    /** A search waits for nothing, so its processor time is its time, without that of other programs. */
    private static final ThreadMXBean CLOCK = ManagementFactory.getThreadMXBean();

    private static final int RUNS = 200;
    private static final List<String> NAMES = List.of(
            "OwnerController", "findByLastName", "PetType", "Vet.get", "ArrayList", "BindingResult", "String", "CHM");

    private GoToBenchmark() {}

    /** The argument is a trusted project. It prints the mean time of a key in each run, in microseconds. */
    public static void main(String[] args) {
        List<String> keys = NAMES.stream()
                .flatMap(name -> IntStream.rangeClosed(1, name.length()).mapToObj(end -> name.substring(0, end)))
                .toList();
        try (Project project = Project.open(Path.of(args[0]), SheetsProcessLauncher::warn)) {
            project.catchUp(Progress.UNSEEN);
            try (Snapshot snapshot = project.snapshot()) {
                LibraryNameIndex.at(snapshot.site()).update(snapshot);
                if (withLibraries(snapshot, "BindingResult").stream()
                        .noneMatch(it -> it.startsWith("org.springframework.validation."))) {
                    throw new IllegalStateException(args[0] + " does not have Spring on its class path");
                }
            }
            for (int run = 0; run < RUNS; run++) {
                time("alone", project, keys, GoToBenchmark::alone);
                time("libraries", project, keys, GoToBenchmark::withLibraries);
            }
        }
    }

    private static List<String> alone(Snapshot snapshot, String typed) {
        return snapshot.findAll(
                        NameIndex.at(snapshot.site()).search(snapshot, typed).all())
                .map(Fragment::address)
                .toList();
    }

    private static List<String> withLibraries(Snapshot snapshot, String typed) {
        return GoToSearch.search(snapshot, typed, Fragment::address, LibraryNameIndex.IndexedType::address);
    }

    /** Each key has its own snapshot, as it does in the window. */
    private static void time(String what, Project project, List<String> keys, BiConsumer<Snapshot, String> search) {
        long start = CLOCK.getCurrentThreadCpuTime();
        for (String typed : keys) {
            try (Snapshot snapshot = project.snapshot()) {
                search.accept(snapshot, typed);
            }
        }
        System.out.println(what + " " + (CLOCK.getCurrentThreadCpuTime() - start) / 1e3 / keys.size());
    }
}
