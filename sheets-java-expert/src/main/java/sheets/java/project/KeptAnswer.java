package sheets.java.project;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import sheets.core.model.Site;
import sheets.java.build.Compilation;
import sheets.java.build.Compilation.Fact;

/** Source sets that are slow to work out, kept in memory and in a file for as long as their key holds. */
final class KeptAnswer {
    private final Path file;
    private String key = "";
    private List<Compilation> sets = List.of();
    private List<File> missing = List.of();

    KeptAnswer(Path file) {
        this.file = file;
    }

    /** The same list, while the answer stands. */
    List<Compilation> get(String wanted, Supplier<List<Compilation>> workOut) {
        if (!has(wanted)) {
            hold(wanted, workOut.get());
            save();
        }
        return sets;
    }

    /** Whether there is an answer to give without working it out. */
    private boolean has(String wanted) {
        if (!wanted.equals(key)) {
            load(wanted);
        }
        return wanted.equals(key) && missing.stream().noneMatch(File::exists);
    }

    /** Has the next call work it out afresh. */
    void forget() {
        key = "";
        file.toFile().delete();
    }

    boolean isOlderThan(Duration age) {
        long written = file.toFile().lastModified();
        return written > 0 && System.currentTimeMillis() - written > age.toMillis();
    }

    private void hold(String newKey, List<Compilation> newSets) {
        key = newKey;
        sets = newSets;
        missing = sets.stream()
                .flatMap(set -> set.get(Fact.MISSING).stream())
                .map(File::new)
                .toList();
    }

    private void load(String wanted) {
        try {
            List<String> lines = Files.readAllLines(file);
            if (!lines.isEmpty() && lines.get(0).equals(wanted)) {
                List<Compilation> read = Compilation.read(lines);
                // Somebody may have cleared out the local repository.
                if (read.stream()
                        .flatMap(set -> set.get(Fact.LIBRARY).stream())
                        .distinct()
                        .allMatch(library -> new File(library).exists())) {
                    hold(wanted, read);
                }
            }
        } catch (IOException notKept) {
            // It is worked out again.
        }
    }

    private void save() {
        List<String> lines = new ArrayList<>(List.of(key));
        sets.forEach(set -> lines.addAll(set.lines()));
        try {
            Path beside = Files.createTempFile(Site.createCacheFolder(requireNonNull(file.getParent())), "new", "");
            Files.move(Files.write(beside, lines), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException unwritable) {
            // Then the next process works it out again.
        }
    }
}
