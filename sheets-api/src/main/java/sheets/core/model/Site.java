package sheets.core.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;

/** Where a project is open: what an expert may know and keep beyond its fragments. Any thread may use it. */
public interface Site {

    /** The project's folder, as a real path. */
    Path root();

    /** That of the process that opened the project. */
    Map<String, String> environment();

    /** Whether the user has allowed the project's own code to run: its build tool, and its annotation processors. */
    boolean isTrusted();

    /** A folder for what an expert can work out again. It may not exist yet, and may be deleted at any time. */
    Path cacheFolder(String expert);

    /**
     * Makes a {@link #cacheFolder}, or a folder in one, and returns it. Unlike {@code Files.createDirectories}, it never
     * makes {@code .sheets/} itself, which would bring back a project's folder that has been moved or deleted.
     */
    static Path createCacheFolder(Path folder) throws IOException {
        for (Path above = folder; above != null; above = above.getParent()) {
            if (above.endsWith(".sheets") && !Files.isDirectory(above)) {
                throw new NoSuchFileException(above.toString());
            }
        }
        return Files.createDirectories(folder);
    }

    /** Tells the user something that stops nothing. */
    void tell(String message);

    /** Tells the user something, unless this project has told them the same before. */
    void tellOnce(String message);

    /** The one object of a class for this project, made on first use. It is closed with the project, if it can be. */
    <T> T service(Class<T> type, Function<Site, T> make);
}
