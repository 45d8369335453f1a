package sheets.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import sheets.cli.command.Access;
import sheets.cli.command.Action;
import sheets.cli.command.Commands;
import sheets.cli.console.Console;
import sheets.cli.console.Invocation;
import sheets.core.project.Failures;
import sheets.core.query.QuerySyntaxException;
import sheets.core.text.Suggestions;
import sheets.service.CommandRegistry;

/** Runs one command line, and turns whatever goes wrong into a message and an exit status. */
public final class Cli {

    private Cli() {}

    public static int run(Invocation invocation, Access access) {
        Console console = new Console(invocation);
        int status;
        try {
            status = parseAndRun(console, access);
        } catch (CommandLine.ParameterException mistake) {
            console.warn(explain(mistake));
            status = Action.WRONG_USAGE;
        } catch (QuerySyntaxException mistake) {
            console.warn(mistake.getMessage());
            status = Action.WRONG_USAGE;
        } catch (CancellationException callerLeft) {
            status = Action.REFUSED;
        } catch (RuntimeException | VirtualMachineError failure) {
            console.warn(Failures.explain(failure));
            console.debug(failure);
            status = Action.REFUSED;
        }
        return console.finish() ? status : Action.REFUSED;
    }

    private static int parseAndRun(Console console, Access access) {
        List<String> args = console.invocation().args();
        CommandLine.ParseResult parsed = Commands.parserFor(
                        args, () -> new CommandRegistry(access.experts(console)).all())
                .parseArgs(args.toArray(String[]::new));
        Path folder = console.invocation().folder().resolve(parsed.matchedOptionValue("-C", ""));
        for (CommandLine.ParseResult level = parsed; ; level = level.subcommand()) {
            CommandLine command = level.commandSpec().commandLine();
            if (level.isVersionHelpRequested()) {
                console.println(
                        "sheets " + Objects.toString(Cli.class.getPackage().getImplementationVersion(), "unpackaged"));
                return Action.DONE;
            }
            if (level.isUsageHelpRequested()) {
                console.print(Commands.helpFor(command, console.invocation().colour()));
                return Action.DONE;
            }
            if (!level.hasSubcommand()) {
                return Commands.actionOf(command).run(folder, console, access);
            }
        }
    }

    private static String explain(CommandLine.ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        String message = String.valueOf(mistake.getMessage());
        if (mistake instanceof CommandLine.UnmatchedArgumentException unmatched) {
            String word = unmatched.getUnmatched().get(0);
            if (word.startsWith("-")) {
                message = "There is no option " + word + "."
                        + Suggestions.didYouMean(
                                word, command.getCommandSpec().optionsMap().keySet());
            } else if (!command.getSubcommands().isEmpty()) {
                message = "There is no command \"" + word + "\"."
                        + Suggestions.didYouMean(word, command.getSubcommands().keySet());
            } else {
                message = "\"" + word + "\" is one argument too many. "
                        + (List.of("apply", "edit", "add").contains(command.getCommandName())
                                ? "This command reads standard input, so put < before a file's name. "
                                : "")
                        + "Put text with spaces in quotes.";
            }
        }
        if (mistake instanceof CommandLine.MissingParameterException) {
            message += ". Put -- before a value that starts with a hyphen.";
        }
        return message + "\nSee `" + command.getCommandSpec().qualifiedName() + " --help`.";
    }
}
