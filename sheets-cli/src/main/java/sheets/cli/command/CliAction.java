package sheets.cli.command;

import java.nio.file.Path;
import sheets.cli.console.CliConsole;

public interface CliAction {
    int DONE = 0;
    int REFUSED = 1;
    int WRONG_USAGE = 2;

    /**
     * Returns the exit status.
     *
     * @param folder where to look for the project
     */
    int run(Path folder, CliConsole console, ProjectAccess access);

    /** Whether all of its work can be done by the process that holds the project. */
    default boolean needsOnlyTheProject() {
        return false;
    }
}
