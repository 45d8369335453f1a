package sheets.cli.command;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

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
public final class Commands {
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
            "rename",
            "extract",
            "inline",
            "parameters",
            "move",
            "replace",
            "imports",
            "generate",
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

    @Option(names = SAFE_MODE, description = "Leave out your own experts and start-up scripts.")
    boolean safeMode;

    @Option(names = "--version", versionHelp = true, description = "Print the version.")
    boolean version;

    private Commands() {}

    /** Reading a command's annotations takes a good part of a quick run, so only the one that is named is added. */
    public static CommandLine parserFor(List<String> args) {
        int first = indexOfCommand(args);
        boolean named = first < args.size() && NAMES.contains(args.get(first));
        CommandLine parser = new CommandLine(new Commands());
        for (String name : named ? List.of(args.get(first)) : NAMES) {
            parser.addSubcommand(name, create(name));
        }
        addHelpOption(parser);
        // An id starts with @, which picocli would take for the name of a file of arguments.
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

    public static Action actionOf(CommandLine command) {
        Object parsed = command.getCommand();
        if (parsed instanceof Commands) {
            return new OpenCommand();
        }
        if (parsed instanceof Action action) {
            return action;
        }
        throw new CommandLine.ParameterException(
                command,
                "It needs one of these after it: "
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
            case "rename" -> new RefactorCommands.Rename();
            case "extract" -> new RefactorCommands.Extract();
            case "inline" -> new RefactorCommands.Inline();
            case "parameters" -> new RefactorCommands.ChangeParameters();
            case "move" -> new RefactorCommands.Move();
            case "replace" -> new RefactorCommands.Replace();
            case "imports" -> new RefactorCommands.OrganizeImports();
            case "generate" -> new RefactorCommands.Generate();
            case "sheet" -> new SheetCommands();
            case "attr" -> new AttrCommand();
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
            case "trace" -> new TraceCommand();
            case "apply" -> new ApplyCommand();
            case "graph" -> new GraphCommand();
            case "sql" -> new SqlCommand();
            case "run" -> new RunCommand();
            case "doctor" -> new DoctorCommand();
            case "experts" -> new ExpertsCommand();
            case "completion" -> new CompletionCommand();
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
        command.getSubcommands().values().forEach(Commands::addHelpOption);
    }
}
