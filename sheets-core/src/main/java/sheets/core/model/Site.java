package sheets.core.model;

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

    /** Tells the user something that stops nothing. */
    void tell(String message);

    /** Tells the user something, unless this project has told them the same before. */
    void tellOnce(String message);

    /** The one object of a class for this project, made on first use. It is closed with the project, if it can be. */
    <T> T service(Class<T> type, Function<Site, T> make);
}
