package sheets.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import sheets.cli.console.Console;
import sheets.core.change.Commit;
import sheets.core.language.Experts;
import sheets.core.model.FragmentId;
import sheets.core.project.ProjectFolder;
import sheets.service.ProjectService;
import sheets.ui.Destination;

/** Gives a command its project, or forwards the command to another process and returns that one's exit status. */
public interface Access {

    /** The experts that the project is opened with. */
    Experts experts(Console console);

    /** The environment variables, including the safe mode variable if safe mode was requested. */
    Map<String, String> environment(Console console);

    int withProject(ProjectFolder folder, Console console, Experts experts, ToIntFunction<ProjectService> work);

    /** Opens the project's window and waits for it to close, or goes to the destination in the one that is open. */
    int showWindow(ProjectFolder folder, Console console, Destination destination);

    /** Shows the welcome screen, and waits for the user to choose a folder or give up. */
    Optional<Path> chooseProject(Path here);

    /**
     * If a window is open, offers the user a review of a step that was made from the command line.
     *
     * @param before the previous text of each edited fragment
     * @param atOnce whether to open the review without asking
     */
    default void offerReview(Commit step, Map<FragmentId, String> before, boolean atOnce) {}

    /** Runs the window commands that a script requested. */
    default void runInWindow(List<Runnable> commands) {}

    /** Why a window cannot be opened, or empty if it can. */
    default Optional<String> troubleWithDisplay() {
        return Optional.empty();
    }
}
