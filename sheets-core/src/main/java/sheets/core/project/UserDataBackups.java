package sheets.core.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheets.core.files.disk.DurableFiles;
import sheets.core.model.Edition;
import sheets.core.text.EnglishPhrases;

/**
 * Backs up the user's data. The store's folder has one backup for each of the last days on which the data changed. The
 * latest backup is also kept outside the project, where {@code git clean -x} cannot delete it.
 */
final class UserDataBackups {
    private static final int KEPT = 7;
    private static final String LATEST = "latest.sheets";

    private final Path inside;
    private final Optional<Path> outside;
    private final Clock clock;
    private final Consumer<String> warnings;
    private boolean warned;

    UserDataBackups(Path storeFolder, Path root, Optional<Path> usersState, Clock clock, Consumer<String> warnings) {
        inside = storeFolder.resolve("backups");
        String name = String.valueOf(root.getFileName()).replaceAll("[^\\w.-]", "_");
        outside = usersState.map(folder -> folder.resolve("backups")
                .resolve(name.substring(0, Math.min(40, name.length())) + '-' + Edition.of(root.toString())));
        this.clock = clock;
        this.warnings = warnings;
    }

    /** A day's backup is taken at its first change, so that later mistakes on that day do not overwrite it. */
    void backUp(DurableFiles.Content archive) {
        try {
            Path today = inside.resolve(LocalDate.now(clock) + ".sheets");
            if (!Files.exists(today)) {
                write(today, archive);
                rotate(inside, today);
            }
        } catch (IOException failure) {
            warn(inside, failure);
        }
        backUpOutside(archive);
    }

    void backUpOutside(DurableFiles.Content archive) {
        latest().ifPresent(file -> {
            try {
                write(file, archive);
            } catch (IOException failure) {
                warn(outside.orElseThrow(), failure);
            }
        });
    }

    /** Where the copy outside the project is kept. */
    Optional<Path> latest() {
        return outside.map(folder -> folder.resolve(LATEST));
    }

    private void warn(Path folder, IOException failure) {
        if (!warned) {
            warnings.accept(
                    "Your change is stored, but its backup could not be written: " + EnglishPhrases.causeOf(failure)
                            + ". Check the free space and the permissions in " + folder + ".");
        }
        warned = true;
    }

    /** Renames the outside backup of an earlier store, so that a new store does not overwrite it. Returns its path. */
    Optional<Path> preserveEarlierBackup() {
        return outside.filter(folder -> Files.exists(folder.resolve(LATEST))).map(folder -> {
            Path lost = folder.resolve(
                    clock.instant().truncatedTo(ChronoUnit.MILLIS).toString().replace(':', '-') + ".sheets");
            try {
                Files.move(folder.resolve(LATEST), lost);
                rotate(folder, lost);
                return lost;
            } catch (IOException stays) {
                return Files.exists(lost) ? lost : folder.resolve(LATEST);
            }
        });
    }

    private static void write(Path file, DurableFiles.Content archive) throws IOException {
        Path folder = requireNonNull(file.getParent());
        if (!Files.isDirectory(folder)) {
            DurableFiles.createFolders(folder);
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
        }
        DurableFiles.replace(file, archive);
    }

    /** Deletes old backups. The one just written stays whatever its date, since the clock may have been set back. */
    private static void rotate(Path folder, Path newest) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            for (Path old : all.filter(file ->
                            String.valueOf(file.getFileName()).matches("\\d{4}-.*\\.sheets") && !file.equals(newest))
                    .sorted(Comparator.reverseOrder())
                    .skip(KEPT - 1)
                    .toList()) {
                Files.delete(old);
            }
        }
    }
}
