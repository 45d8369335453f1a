package sheets.core.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Site;

/**
 * A project's folder in the user's cache. It belongs to one store, whose own cache has its random name. So a new store, or
 * a copy of the project, gets a new folder, and making that one removes those whose store is gone.
 */
final class ExternalProjectCache {
    private static final String OWNER = "owner";

    private ExternalProjectCache() {}

    /** @param nameFile in the store's cache */
    static synchronized Path folderFor(Path nameFile, Path projects) throws IOException {
        Optional<Path> known = namedBy(nameFile)
                .filter(name -> name.matches("\\d+"))
                .map(projects::resolve)
                .filter(folder -> namedBy(folder.resolve(OWNER)).equals(Optional.of(nameFile.toString())));
        if (known.isPresent()) {
            return known.get();
        }
        Path folder = Files.createTempDirectory(Files.createDirectories(projects), "");
        Site.createCacheFolder(requireNonNull(nameFile.getParent()));
        Files.writeString(nameFile, String.valueOf(folder.getFileName()));
        Files.writeString(folder.resolve(OWNER), nameFile.toString());
        try (Stream<Path> others = Files.list(projects)) {
            others.filter(ExternalProjectCache::isAbandoned).forEach(ExternalProjectCache::delete);
        }
        return folder;
    }

    private static boolean isAbandoned(Path folder) {
        return namedBy(folder.resolve(OWNER))
                .filter(owner -> !namedBy(Path.of(owner)).equals(Optional.of(String.valueOf(folder.getFileName()))))
                .isPresent();
    }

    private static Optional<String> namedBy(Path file) {
        try {
            return Optional.of(Files.readString(file));
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    private static void delete(Path folder) {
        try (Stream<Path> all = Files.walk(folder)) {
            all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException goneMeanwhile) {
            // Another process is deleting it too.
        }
    }
}
