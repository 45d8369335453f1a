package sheets.cli;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.cli.console.CliConsole;
import sheets.cli.remote.ConnectionStreams;
import sheets.cli.remote.RemoteCommandClient;
import sheets.core.model.Refusal;
import sheets.core.project.ProjectRoot;

/** Starts sessions in the process that holds a project. If none does, this process holds it until this is closed. */
final class ProjectHostConnector implements AutoCloseable {
    private final Map<String, String> environment;
    private final CliConsole console;
    private @Nullable HeadlessHostProcess own;

    ProjectHostConnector(Map<String, String> environment, CliConsole console) {
        this.environment = environment;
        this.console = console;
    }

    /**
     * Empty while the project is changing hands, or a command has it.
     *
     * @throws Refusal if the project is gone or cannot be opened
     */
    Optional<ConnectionStreams> connect(ProjectRoot project, List<String> session) {
        if (own != null && own.isClosing()) {
            close();
            // The compiler and the store are no longer needed here.
            System.gc();
        }
        if (!Files.isDirectory(project.root())) {
            throw new Refusal("The folder " + project.root() + " has been moved or deleted.");
        }
        if (own == null) {
            Optional<ConnectionStreams> remote = RemoteCommandClient.openSession(project.storeFolder(), session);
            if (remote.isPresent()) {
                return remote;
            }
            own = HeadlessHostProcess.tryStart(project, environment, console).orElse(null);
        }
        if (own == null) {
            return Optional.empty();
        }
        List<ConnectionStreams> ends = ConnectionStreams.pair();
        own.startSession(session, ends.get(1));
        return Optional.of(ends.get(0));
    }

    @Override
    public void close() {
        if (own != null) {
            own.close();
            own = null;
        }
    }
}
