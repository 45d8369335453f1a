package sheets.java.project;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import sheets.java.build.BuildCacheFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** Caches build information that is slow to compute, in memory and in a file, until its key changes. */
final class BuildInfoCache {
    private final Path file;
    private String key = "";
    private List<SourceSetBuildInfo> sets = List.of();
    private List<File> missing = List.of();
    private List<File> present = List.of();

    BuildInfoCache(Path file) {
        this.file = file;
    }

    void put(String newKey, List<SourceSetBuildInfo> newSets) {
        hold(newKey, newSets);
        save();
    }

    /** The value that was last found or put. It is valid if {@link #has} has just said so. */
    List<SourceSetBuildInfo> last() {
        return sets;
    }

    /** Whether a valid value is cached, in memory or in the file. */
    boolean has(String wanted) {
        if (!wanted.equals(key)) {
            load(wanted);
        }
        return wanted.equals(key)
                && missing.stream().noneMatch(File::exists)
                && present.stream().allMatch(File::exists);
    }

    void forget() {
        key = "";
        file.toFile().delete();
    }

    boolean isOlderThan(Duration age) {
        long written = file.toFile().lastModified();
        return written > 0 && System.currentTimeMillis() - written > age.toMillis();
    }

    private void hold(String newKey, List<SourceSetBuildInfo> newSets) {
        key = newKey;
        sets = newSets;
        missing = files(sets, Fact.MISSING);
        present = files(sets, Fact.PRESENT);
    }

    private static List<File> files(List<SourceSetBuildInfo> sets, Fact fact) {
        return sets.stream()
                .flatMap(set -> set.get(fact).stream())
                .distinct()
                .map(File::new)
                .toList();
    }

    private void load(String wanted) {
        List<String> lines = BuildCacheFiles.read(file);
        if (!lines.isEmpty() && lines.get(0).equals(wanted)) {
            List<SourceSetBuildInfo> read = SourceSetBuildInfo.read(lines);
            // Somebody may have cleared out the local repository.
            if (files(read, Fact.LIBRARY).stream().allMatch(File::exists)) {
                hold(wanted, read);
            }
        }
    }

    private void save() {
        List<String> lines = new ArrayList<>(List.of(key));
        sets.forEach(set -> lines.addAll(set.lines()));
        try {
            BuildCacheFiles.write(file, lines);
        } catch (IOException unwritable) {
            // The next process will compute it again.
        }
    }
}
