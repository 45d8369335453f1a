package sheets.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;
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
        return reportingFailures(console, () -> parseAndRun(console, access));
    }

    /** Runs a command line for a caller that has not parsed it. Empty if it must run there, and then nothing was done. */
    static OptionalInt runIfItNeedsOnlyTheProject(CliInvocation invocation, ProjectAccess access) {
        var console = new CliConsole(invocation);
        CommandLine.ParseResult parsed;
        CliAction action;
        try {
            parsed = parse(console, access);
            List<CommandLine> levels = parsed.asCommandLineList();
            action = CliParserFactory.actionOf(levels.get(levels.size() - 1));
            if (!action.needsOnlyTheProject()
                    || levels.stream().anyMatch(it -> it.isUsageHelpRequested() || it.isVersionHelpRequested())) {
                return OptionalInt.empty();
            }
        } catch (RuntimeException forTheCallerToReport) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(reportingFailures(console, () -> action.run(folderOf(parsed, console), console, access)));
    }

    private static int reportingFailures(CliConsole console, IntSupplier command) {
        int status;
        try {
            status = command.getAsInt();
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

    private static CommandLine.ParseResult parse(CliConsole console, ProjectAccess access) {
        List<String> args = console.invocation().args();
        return CliParserFactory.parserFor(args, () -> new CommandRegistry(access.experts(console)).all())
                .parseArgs(args.toArray(String[]::new));
    }

    private static Path folderOf(CommandLine.ParseResult parsed, CliConsole console) {
        return console.invocation().folder().resolve(parsed.matchedOptionValue("-C", ""));
    }

    private static int parseAndRun(CliConsole console, ProjectAccess access) {
        CommandLine.ParseResult parsed = parse(console, access);
        Path folder = folderOf(parsed, console);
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
