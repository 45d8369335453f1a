package sheets.core.project;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sheets.core.files.disk.FileUpdate;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** Writes file updates as one unified diff, with the paths in git's form. */
final class FileUpdateDiffFormatter {
    private static final String NO_FILE = "/dev/null";

    private FileUpdateDiffFormatter() {}

    static String of(List<FileUpdate> updates, ProjectSnapshot before, ProjectSnapshot after) {
        Set<String> renamed = updates.stream()
                .filter(update -> !update.formerPath().equals(update.path()))
                .map(FileUpdate::formerPath)
                .collect(Collectors.toSet());
        Map<String, String> diffs = new TreeMap<>();
        for (FileUpdate update : updates) {
            if (!renamed.contains(update.path())) {
                Optional<String> old = textOf(before, update.formerPath());
                Optional<String> now = textOf(after, update.path());
                String oldName = old.isPresent() ? "a/" + update.formerPath() : NO_FILE;
                String newName = now.isPresent() ? "b/" + update.path() : NO_FILE;
                diffs.put(update.path(), UnifiedDiff.of(oldName, old.orElse(""), newName, now.orElse("")));
            }
        }
        return String.join("", diffs.values());
    }

    private static Optional<String> textOf(ProjectSnapshot project, String path) {
        return project.file(path).map(file -> file.content().text());
    }
}
