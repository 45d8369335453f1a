package sheets.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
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

    /** Runs a command that changes code once no other is doing so, since each plans its change on one snapshot. */
    default int inTurn(IntSupplier change) {
        return change.getAsInt();
    }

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

    /**
     * Keeps the project open until the server is stopped. Returns false at once if it has a server already.
     *
     * @param onReady runs once the files have been read
     */
    default boolean serve(ProjectRoot folder, CliConsole console, Runnable onReady) {
        throw new UnsupportedOperationException("This command is never forwarded");
    }

    /** Returns whether there was a server to stop. */
    default boolean stopServer(ProjectRoot folder) {
        throw new UnsupportedOperationException("This command is never forwarded");
    }

    /** Speaks LSP on the standard streams, for the project at this folder, or else at the client's root. */
    default int serveEditor(Optional<Path> folder, CliConsole console) {
        throw new UnsupportedOperationException("This command is never forwarded");
    }

    /** If a headless process holds the project, makes it open the store afresh after this command. */
    default void reopenProject() {}

    /** Why a window cannot be opened, or empty if it can. */
    default Optional<String> displayProblem() {
        return Optional.empty();
    }
}
