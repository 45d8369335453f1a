package sheets.core.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;

/** Gives experts an open project's folder, environment, trust, caches and messages. Thread-safe. */
public interface Site {

    /** The project's folder, as a real path. */
    Path root();

    /** The environment variables of the process that opened the project. */
    Map<String, String> environment();

    /** Whether the user has allowed the project's own code to run: its build tool, and its annotation processors. */
    boolean isTrusted();

    /** A folder for data that the expert can recompute. It may not exist yet, and may be deleted at any time. */
    Path cacheFolder(String expert);

    /**
     * Like {@link #cacheFolder}, but outside the project if the user has a cache folder. It is for copies of the project's
     * files, which a build that checks every file in its tree must not find.
     */
    default Path cacheFolderOutside(String expert) throws IOException {
        return cacheFolder(expert);
    }

    /**
     * Creates a {@link #cacheFolder}, or a folder inside one, and returns it. Unlike {@code Files.createDirectories},
     * it never creates {@code .sheets/} itself, because that would recreate the folder of a project that has been moved
     * or deleted.
     */
    static Path createCacheFolder(Path folder) throws IOException {
        for (Path above = folder; above != null; above = above.getParent()) {
            if (above.endsWith(".sheets") && !Files.isDirectory(above)) {
                throw new NoSuchFileException(above.toString());
            }
        }
        return Files.createDirectories(folder);
    }

    /** Shows the user a warning or notice, without interrupting anything. */
    void tell(String message);

    /** Like {@link #tell}, unless the same message has already been shown for this project. */
    void tellOnce(String message);

    /**
     * Returns the project's one instance of a class, created on first use. If closeable, it closes with the project.
     */
    <T> T service(Class<T> type, Function<Site, T> make);
}
