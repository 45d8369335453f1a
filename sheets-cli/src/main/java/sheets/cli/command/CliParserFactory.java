package sheets.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import sheets.core.command.CommandProvider;

/** Lists the commands, and builds the parser for a command line. */
@Command(
        name = "sheets",
        description = "Works on a project's code by the method, not by the file. With no command, opens the window.",
        footer = {
            "",
            "The project is the nearest folder with a .sheets folder, else the git work tree.",
            "Exit status: 0 done, 1 refused or failed, 2 wrong usage or a malformed query.",
            "",
            "Examples:",
            "  sheets open ~/code/shop",
            "  sheets query 'kind:method uses:total'",
            "  sheets show 'Cart#total'",
            "  sheets query --help"
        })
public final class CliParserFactory {
    private static final String SAFE_MODE = "--safe-mode";
    private static final List<String> NAMES = List.of(
            "open",
            "sync",
            "query",
            "show",
            "edit",
            "add",
            "destroy",
            "apply",
            "sql",
            "run",
            "graph",
            "sheet",
            "attr",
            "history",
            "undo",
            "redo",
            "restore",
            "rebind",
            "diff",
            "review",
            "dump",
            "undump",
            "export",
            "check",
            "stats",
            "build",
            "trust",
            "trace",
            "doctor",
            "experts",
            "completion");

    @Option(names = "-C", paramLabel = "DIR", description = "Look for the project from this folder.")
    String folder = "";

    @Option(names = SAFE_MODE, description = "Do not load your own experts and start-up scripts.")
    boolean safeMode;

    @Option(names = "--version", versionHelp = true, description = "Print the version.")
    boolean version;

    private CliParserFactory() {}

    /** Builds a parser for all built-in commands. */
    public static CommandLine parserForAll() {
        return parserFor(List.of(), CommandProvider::builtIn);
    }

    /**
     * Builds a parser for only the command that the arguments name, because building all of them would slow every run.
     *
     * @param declared supplies the registry's commands; called only if the arguments may name one of them
     */
    public static CommandLine parserFor(List<String> args, Supplier<List<sheets.core.command.Command>> declared) {
        List<String> words = args.subList(indexOfCommand(args), args.size());
        CommandLine parser = new CommandLine(new CliParserFactory());
        boolean isOwn = !words.isEmpty() && NAMES.contains(words.get(0));
        if (isOwn) {
            parser.addSubcommand(words.get(0), create(words.get(0)));
        }
        if (!namesACommand(parser, words)) {
            Map<List<String>, List<sheets.core.command.Command>> byWords = declared.get().stream()
                    .filter(command -> !command.commandLine().isEmpty())
                    .collect(Collectors.groupingBy(
                            DeclaredCommandAction::wordsOf, LinkedHashMap::new, Collectors.toList()));
            if (byWords.keySet().stream().anyMatch(key -> Collections.indexOfSubList(words, key) == 0)) {
                byWords.keySet().removeIf(key -> Collections.indexOfSubList(words, key) != 0);
            } else {
                NAMES.stream()
                        .filter(name -> !parser.getSubcommands().containsKey(name))
                        .forEach(name -> parser.addSubcommand(name, create(name)));
            }
            byWords.forEach((key, variants) -> addBelow(parser, key, variants));
        }
        addHelpOption(parser);
        // An id starts with @, which picocli would treat as the name of an argument file.
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100);
    }

    public static boolean asksForSafeMode(List<String> args) {
        return args.subList(0, indexOfCommand(args)).contains(SAFE_MODE);
    }

    private static int indexOfCommand(List<String> args) {
        int index = 0;
        while (index < args.size() && List.of("-C", SAFE_MODE).contains(args.get(index))) {
            index += args.get(index).equals("-C") ? 2 : 1;
        }
        return Math.min(index, args.size());
    }

    public static CliAction actionOf(CommandLine command) {
        Object parsed = command.getCommand();
        if (parsed instanceof CliParserFactory) {
            return new OpenCommand();
        }
        if (parsed instanceof CliAction action) {
            return action;
        }
        throw new CommandLine.ParameterException(
                command,
                "This command needs a subcommand: "
                        + String.join(", ", command.getSubcommands().keySet()) + ".");
    }

    public static String helpFor(CommandLine command, boolean colour) {
        String help = command.getUsageMessage(colour ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF);
        Object named = command.getCommand();
        return help
                + (named instanceof QueryCommand
                        ? QueryCommand.termsHelp()
                        : named instanceof SqlCommand ? SqlCommand.tablesHelp() : "");
    }

    private static Object create(String name) {
        return switch (name) {
            case "open" -> new OpenCommand();
            case "sync" -> new SyncCommand();
            case "query" -> new QueryCommand();
            case "show" -> new ShowCommand();
            case "edit" -> new EditCommand();
            case "add" -> new AddCommand();
            case "destroy" -> new DestroyCommand();
            case "sheet" -> new SheetSubcommands();
            case "attr" -> new AttributeCommand();
            case "history" -> new HistoryCommands.Show();
            case "undo" -> new HistoryCommands.Undo();
            case "redo" -> new HistoryCommands.Redo();
            case "restore" -> new HistoryCommands.Restore();
            case "rebind" -> new RebindCommand();
            case "diff" -> new HistoryCommands.Diff();
            case "review" -> new ReviewCommand();
            case "dump" -> new DumpCommand();
            case "undump" -> new UndumpCommand();
            case "check" -> new CheckCommand();
            case "export" -> new ExportCommand();
            case "build" -> new BuildCommand();
            case "trust" -> new TrustCommand();
            case "trace" -> new StackTraceCommand();
            case "apply" -> new ApplyCommand();
            case "graph" -> new GraphCommand();
            case "sql" -> new SqlCommand();
            case "run" -> new RunScriptCommand();
            case "doctor" -> new DoctorCommand();
            case "experts" -> new ExpertsCommand();
            case "completion" -> new ShellCompletionCommand();
            case "stats" -> new StatsCommand();
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static void addHelpOption(CommandLine command) {
        command.getCommandSpec()
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Print this help.")
                        .build());
        command.getSubcommands().values().forEach(CliParserFactory::addHelpOption);
    }

    private static boolean namesACommand(CommandLine parent, List<String> words) {
        CommandLine command = words.isEmpty() ? null : parent.getSubcommands().get(words.get(0));
        return command != null
                && (command.getSubcommands().isEmpty() || namesACommand(command, words.subList(1, words.size())));
    }

    /** Adds a subcommand, unless its name is already taken, as can happen with an expert's command. */
    private static void addBelow(CommandLine parent, List<String> words, List<sheets.core.command.Command> variants) {
        CommandLine existing = parent.getSubcommands().get(words.get(0));
        if (existing == null) {
            parent.addSubcommand(
                    words.get(0),
                    words.size() == 1
                            ? new DeclaredCommandAction(variants).parser()
                            : CommandLine.Model.CommandSpec.create());
        }
        if (words.size() > 1) {
            addBelow(
                    requireNonNull(parent.getSubcommands().get(words.get(0))),
                    words.subList(1, words.size()),
                    variants);
        }
    }
}
