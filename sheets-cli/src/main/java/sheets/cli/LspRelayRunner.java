package sheets.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.cli.relay.LspRelayProtocol;
import sheets.cli.relay.ReconnectingSessionRelay;
import sheets.core.model.Refusal;
import sheets.core.project.ProjectRoot;

/** {@code sheets lsp}: relays an editor's messages to the project's holder, which may be this same process. */
final class LspRelayRunner {
    private final LspRelayProtocol protocol = new LspRelayProtocol();
    private final Optional<Path> named;
    private final CliConsole console;
    private @Nullable ProjectRoot project;

    LspRelayRunner(Optional<Path> named, CliConsole console) {
        this.named = named;
        this.console = console;
    }

    int run(Map<String, String> environment) {
        CliInvocation editor = console.invocation();

        // Whatever an expert or an annotation processor prints would otherwise land among the messages.
        System.setOut(System.err);
        try (var connector = new ProjectHostConnector(environment, console)) {
            return ReconnectingSessionRelay.run(
                    protocol,
                    editor.in(),
                    editor.out(),
                    () -> connector.connect(project(), List.of(ProjectHostProcess.LSP_SESSION)));
        }
    }

    private ProjectRoot project() {
        if (project == null) {
            Optional<Path> chosen = named.or(protocol::clientRoot);
            ProjectRoot found = ProjectRoot.around(console.invocation().folder().resolve(chosen.orElse(Path.of(""))));
            // For a loose file, an editor names no root, or the user's home.
            boolean isHome = found.root().equals(Path.of(System.getProperty("user.home")));
            if (!found.established() && (chosen.isEmpty() || (isHome && named.isEmpty()))) {
                throw new Refusal(found.root() + " is not in a Sheets project or a git work tree."
                        + " Open the project's folder in the editor, or name it with -C.");
            }
            project = found;
        }
        return project;
    }
}
