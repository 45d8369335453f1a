package sheets.core.project;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import sheets.core.files.disk.FileUpdate;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** Writes file updates as one unified diff, with the paths in git's form. */
final class DiffPreview {
    private static final String NO_FILE = "/dev/null";

    private DiffPreview() {}

    static String of(List<FileUpdate> updates, ProjectSnapshot before, ProjectSnapshot after) {
        Set<String> renamed = updates.stream()
                .filter(update -> !update.formerPath().equals(update.path()))
                .map(FileUpdate::formerPath)
                .collect(Collectors.toSet());
        StringBuilder diff = new StringBuilder();
        updates.stream()
                .filter(update -> !renamed.contains(update.path()))
                .sorted(Comparator.comparing(FileUpdate::path))
                .forEach(update -> {
                    Optional<String> old = textOf(before, update.formerPath());
                    Optional<String> now = textOf(after, update.path());
                    diff.append(UnifiedDiff.of(
                            old.isPresent() ? "a/" + update.formerPath() : NO_FILE,
                            old.orElse(""),
                            now.isPresent() ? "b/" + update.path() : NO_FILE,
                            now.orElse("")));
                });
        return diff.toString();
    }

    private static Optional<String> textOf(ProjectSnapshot project, String path) {
        return project.file(path).map(file -> file.content().text());
    }
}
