package sheets.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import sheets.cli.command.CliAction;
import sheets.cli.command.CliParserFactory;
import sheets.cli.command.ProjectAccess;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.core.project.FailureMessages;
import sheets.core.query.QuerySyntaxException;
import sheets.core.text.SpellingSuggestions;
import sheets.service.CommandRegistry;

/** Runs one command line, and turns whatever goes wrong into a message and an exit status. */
public final class CliRunner {

    private CliRunner() {}

    public static int run(CliInvocation invocation, ProjectAccess access) {
        var console = new CliConsole(invocation);
        int status;
        try {
            status = parseAndRun(console, access);
        } catch (CommandLine.ParameterException mistake) {
            console.warn(explain(mistake));
            status = CliAction.WRONG_USAGE;
        } catch (QuerySyntaxException mistake) {
            console.warn(mistake.getMessage());
            status = CliAction.WRONG_USAGE;
        } catch (CancellationException callerLeft) {
            status = CliAction.REFUSED;
        } catch (RuntimeException | VirtualMachineError failure) {
            console.warn(FailureMessages.explain(failure));
            console.debug(failure);
            status = CliAction.REFUSED;
        }
        return console.finish() ? status : CliAction.REFUSED;
    }

    private static int parseAndRun(CliConsole console, ProjectAccess access) {
        List<String> args = console.invocation().args();
        CommandLine.ParseResult parsed = CliParserFactory.parserFor(
                        args, () -> new CommandRegistry(access.experts(console)).all())
                .parseArgs(args.toArray(String[]::new));
        Path folder = console.invocation().folder().resolve(parsed.matchedOptionValue("-C", ""));
        for (CommandLine.ParseResult level = parsed; ; level = level.subcommand()) {
            CommandLine command = level.commandSpec().commandLine();
            if (level.isVersionHelpRequested()) {
                console.println("sheets "
                        + Objects.toString(CliRunner.class.getPackage().getImplementationVersion(), "unpackaged"));
                return CliAction.DONE;
            }
            if (level.isUsageHelpRequested()) {
                console.print(CliParserFactory.helpFor(
                        command, console.invocation().colour(), () -> access.experts(console)));
                return CliAction.DONE;
            }
            if (!level.hasSubcommand()) {
                return CliParserFactory.actionOf(command).run(folder, console, access);
            }
        }
    }

    private static String explain(CommandLine.ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        CommandLine.Model.CommandSpec spec = command.getCommandSpec();
        String message = String.valueOf(mistake.getMessage());
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            Set<String> commands = command.getSubcommands().keySet();
            if (word.startsWith("-")) {
                Set<String> options = spec.optionsMap().keySet();
                message = "There is no option " + word + "." + SpellingSuggestions.didYouMean(word, options);
            } else if (!commands.isEmpty()) {
                message = "There is no command \"" + word + "\"." + SpellingSuggestions.didYouMean(word, commands);
            } else {
                boolean readsInput = List.of("apply", "edit", "add").contains(command.getCommandName());
                message = "\"" + word + "\" is one argument too many. "
                        + (readsInput ? "This command reads standard input, so put < before a file's name. " : "")
                        + "Put text with spaces in quotes.";
            }
        }
        if (mistake instanceof CommandLine.MissingParameterException) {
            message += ". Put -- before a value that starts with a hyphen.";
        }
        return message + "\nSee `" + spec.qualifiedName() + " --help`.";
    }
}
