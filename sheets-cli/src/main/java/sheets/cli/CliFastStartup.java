package sheets.cli;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import sheets.cli.command.CliAction;
import sheets.cli.command.GlobalOptionScanner;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.cli.remote.RemoteCommandClient;
import sheets.core.model.Refusal;
import sheets.core.project.FailureMessages;
import sheets.core.project.ProjectRoot;

/** Runs a command line without loading the parser where it can: a plain {@code lsp}, and what a holder will run. */
final class CliFastStartup {

    private CliFastStartup() {}

    static int run(CliInvocation invocation, Map<String, String> environment) {
        var console = new CliConsole(invocation);
        OptionalInt status;
        try {
            status = tryRun(console, environment);
        } catch (RuntimeException failure) {
            console.warn(FailureMessages.explain(failure));
            console.debug(failure);
            status = OptionalInt.of(CliAction.REFUSED);
        }
        if (status.isEmpty()) {
            return CliRunner.run(invocation, new LockOrForwardProjectAccess(environment));
        }
        return console.finish() ? status.getAsInt() : CliAction.REFUSED;
    }

    private static OptionalInt tryRun(CliConsole console, Map<String, String> environment) {
        GlobalOptionScanner options =
                GlobalOptionScanner.of(console.invocation().args());
        List<String> words = options.words();
        if (words.isEmpty() || words.get(0).startsWith("-") || options.safeMode()) {
            return OptionalInt.empty();
        }
        if (words.equals(List.of("lsp")) || words.equals(List.of("lsp", "--stdio"))) {
            return OptionalInt.of(new LspRelayRunner(options.folder().map(console::fileAt), console).run(environment));
        }
        if (options.needsItsOwnProcess()) {
            return OptionalInt.empty();
        }
        Path storeFolder;
        try {
            storeFolder = ProjectRoot.around(console.fileAt(options.folder().orElse("")))
                    .storeFolder();
        } catch (Refusal | InvalidPathException forTheCommandToReport) {
            return OptionalInt.empty();
        }
        return RemoteCommandClient.offer(storeFolder, console);
    }
}
