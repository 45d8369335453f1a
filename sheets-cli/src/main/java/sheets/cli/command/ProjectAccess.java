package sheets.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import sheets.cli.console.CliConsole;
import sheets.core.change.Commit;
import sheets.core.model.FragmentId;
import sheets.core.project.ProjectRoot;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.ProjectService;
import sheets.ui.NavigationTarget;

/** Gives a command its project, or forwards the command to another process and returns that one's exit status. */
public interface ProjectAccess {

    /** The experts that the project is opened with. */
    ExpertRegistry experts(CliConsole console);

    /** The environment variables, including the safe mode variable if safe mode was requested. */
    Map<String, String> environment(CliConsole console);

    int withProject(ProjectRoot folder, CliConsole console, ExpertRegistry experts, ToIntFunction<ProjectService> work);

    /** Opens the project's window and waits for it to close, or goes to the destination in the one that is open. */
    int showWindow(ProjectRoot folder, CliConsole console, NavigationTarget destination);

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
    default Optional<String> displayProblem() {
        return Optional.empty();
    }
}
