package sheets.cli.command;

import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.CliConsole;

@Command(
        name = "lsp",
        description =
                "Run a language server on the standard streams, for the project of -C, or else of the editor's root."
                        + " Your editor starts this.",
        footer = {"", "Examples:", "  sheets lsp", "  sheets -C ~/code/shop lsp"})
final class LspCommand implements CliAction {
    @Option(
            names = {"--stdio", "--json"},
            description = "Change nothing: it always speaks JSON on the standard streams.")
    boolean asAlways;

    @Override
    public int run(Path folder, CliConsole console, ProjectAccess access) {
        boolean named = console.invocation().args().stream().anyMatch(arg -> arg.startsWith("-C"));
        return access.serveEditor(named ? Optional.of(folder) : Optional.empty(), console);
    }
}
