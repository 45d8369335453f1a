package sheets.cli.command;

import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;

@Command(
        name = "completion",
        description = "Print a script that completes the commands and options in bash or zsh.",
        footer = {"", "Example, for ~/.bashrc or ~/.zshrc:", "  source <(sheets completion)"})
final class ShellCompletionCommand implements CliAction {
    enum Shell {
        BASH,
        ZSH
    }

    /** Both shells use the same script, so this parameter is only validated. */
    @Parameters(arity = "0..1", paramLabel = "SHELL", description = "bash or zsh. The script is the same.")
    Shell shell = Shell.BASH;

    @Override
    public int run(Path folder, CliConsole console, ProjectAccess access) {
        console.print(AutoComplete.bash("sheets", CliParserFactory.parserForAll()));
        return DONE;
    }
}
