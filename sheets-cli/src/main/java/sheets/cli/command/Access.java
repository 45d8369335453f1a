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

/** How a command gets at its project. It may be run in another process instead, whose exit status is then returned. */
public interface Access {

    /** The experts that the project is opened with. */
    Experts experts(Console console);

    /** The environment, with safe mode in it if that was asked for. */
    Map<String, String> environment(Console console);

    int withProject(ProjectFolder folder, Console console, Experts experts, ToIntFunction<ProjectService> work);

    /** Opens the project's window and waits for it to close, or goes to the destination in the one that is open. */
    int showWindow(ProjectFolder folder, Console console, Destination destination);

    /** Shows the welcome screen, and waits for the user to choose a folder or give up. */
    Optional<Path> chooseProject(Path here);

    /**
     * Lets a window, if one is open, offer a step that was made from outside for review.
     *
     * @param before the text that each edited fragment had
     * @param atOnce whether to open the review without asking
     */
    default void offerReview(Commit step, Map<FragmentId, String> before, boolean atOnce) {}

    /** Carries out those of a script's commands that work the window. */
    default void runInWindow(List<Runnable> commands) {}

    /** Why no window could open, if none could. */
    default Optional<String> troubleWithDisplay() {
        return Optional.empty();
    }
}
