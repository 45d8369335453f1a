package sheets.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import sheets.core.command.CommandProvider;
import sheets.core.project.language.ExpertRegistry;

/** Lists the commands, and builds the parser for a command line. */
@Command(
        name = "sheets",
        description = "Works on a project's code by the method, not by the file. With no command, opens the window.",
        footer = """

            The project is the nearest folder with a .sheets folder, else the git work tree.
            Exit status: 0 done, 1 refused or failed, 2 wrong usage or a malformed query.

            Examples:
              sheets open ~/code/shop
              sheets query 'kind:method uses:total'
              sheets show 'Cart#total'
              sheets query --help""")
public final class CliParserFactory {

    /** The commands whose input or output is the command line's own. The others come from their declarations. */
    private static final List<Map.Entry<String, Supplier<Object>>> OWN = List.of(
            Map.entry("open", OpenCommand::new),
            Map.entry("sync", SyncCommand::new),
            Map.entry("query", QueryCommand::new),
            Map.entry("show", ShowCommand::new),
            Map.entry("edit", EditCommand::new),
            Map.entry("add", AddCommand::new),
            Map.entry("destroy", DestroyCommand::new),
            Map.entry("apply", ApplyCommand::new),
            Map.entry("sql", SqlCommand::new),
            Map.entry("run", RunScriptCommand::new),
            Map.entry("graph", GraphCommand::new),
            Map.entry("sheet", SheetSubcommands::new),
            Map.entry("attr", AttributeCommand::new),
            Map.entry("history", HistoryCommands.Show::new),
            Map.entry("undo", HistoryCommands.Undo::new),
            Map.entry("redo", HistoryCommands.Redo::new),
            Map.entry("restore", HistoryCommands.Restore::new),
            Map.entry("rebind", RebindCommand::new),
            Map.entry("diff", HistoryCommands.Diff::new),
            Map.entry("test", TestCommand::new),
            Map.entry("record", RecordCommand::new),
            Map.entry("debug", DebugCommand::new),
            Map.entry("review", ReviewCommand::new),
            Map.entry("stage", GitIndexCommands.Stage::new),
            Map.entry("unstage", GitIndexCommands.Unstage::new),
            Map.entry("dump", DumpCommand::new),
            Map.entry("undump", UndumpCommand::new),
            Map.entry("export", ExportCommand::new),
            Map.entry("check", CheckCommand::new),
            Map.entry("stats", StatsCommand::new),
            Map.entry("build", BuildCommand::new),
            Map.entry("trust", TrustCommand::new),
            Map.entry("trace", StackTraceCommand::new),
            Map.entry("serve", ServeCommand::new),
            Map.entry("lsp", LspCommand::new),
            Map.entry("doctor", DoctorCommand::new),
            Map.entry("experts", ExpertsCommand::new),
            Map.entry("completion", ShellCompletionCommand::new));

    @Option(names = "-C", paramLabel = "DIR", description = "Look for the project from this folder.")
    String folder = "";

    @Option(names = GlobalOptionScanner.SAFE_MODE, description = "Do not load your own experts and start-up scripts.")
    boolean safeMode;

    @Option(names = "--version", versionHelp = true, description = "Print the version.")
    boolean version;

    private CliParserFactory() {}

    public static CommandLine parserForAll() {
        return parserFor(List.of(), CommandProvider::builtIn);
    }

    /**
     * Builds a parser for only the command that the arguments name, because building all of them would slow every run.
     *
     * @param declared supplies the registry's commands; called only if the arguments may name one of them
     */
    public static CommandLine parserFor(List<String> args, Supplier<List<sheets.core.command.Command>> declared) {
        List<String> words = GlobalOptionScanner.of(args).words();
        var parser = new CommandLine(new CliParserFactory());
        addOwn(parser, name -> words.indexOf(name) == 0);
        if (!namesACommand(parser, words)) {
            Map<List<String>, List<sheets.core.command.Command>> byWords = declared.get().stream()
                    .filter(command -> !command.commandLine().isEmpty())
                    .collect(Collectors.groupingBy(
                            DeclaredCommandSyntax::wordsOf, LinkedHashMap::new, Collectors.toList()));
            if (byWords.keySet().stream().anyMatch(key -> Collections.indexOfSubList(words, key) == 0)) {
                byWords.keySet().removeIf(key -> Collections.indexOfSubList(words, key) != 0);
            } else {
                addOwn(parser, name -> !parser.getSubcommands().containsKey(name));
            }
            byWords.forEach((key, variants) -> addBelow(parser, key, variants));
        }
        addHelpOption(parser);
        // An id starts with @, which picocli would treat as the name of an argument file.
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100);
    }

    public static CliAction actionOf(CommandLine command) {
        Object parsed = command.getCommand();
        if (parsed instanceof CliParserFactory) {
            return new OpenCommand();
        }
        if (parsed instanceof CliAction action) {
            return action;
        }
        String names = String.join(", ", command.getSubcommands().keySet());
        throw new CommandLine.ParameterException(command, "This command needs a subcommand: " + names + ".");
    }

    public static String helpFor(CommandLine command, boolean colour, Supplier<ExpertRegistry> experts) {
        String help = command.getUsageMessage(colour ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF);
        Object named = command.getCommand();
        if (named instanceof QueryCommand) {
            return help + QueryCommand.termsHelp(experts.get());
        }
        return named instanceof SqlCommand ? help + SqlCommand.tablesHelp() : help;
    }

    private static void addHelpOption(CommandLine command) {
        var help = OptionSpec.builder("-h", "--help").usageHelp(true).description("Print this help.");
        command.getCommandSpec().addOption(help.build());
        command.getSubcommands().values().forEach(CliParserFactory::addHelpOption);
    }

    private static boolean namesACommand(CommandLine parent, List<String> words) {
        CommandLine command = words.isEmpty() ? null : parent.getSubcommands().get(words.get(0));
        return command != null
                && (command.getSubcommands().isEmpty() || namesACommand(command, words.subList(1, words.size())));
    }

    /** Adds a subcommand, unless its name is already taken, as can happen with an expert's command. */
    private static void addBelow(CommandLine parent, List<String> words, List<sheets.core.command.Command> variants) {
        String name = words.get(0);
        List<String> rest = words.subList(1, words.size());
        if (!parent.getSubcommands().containsKey(name)) {
            parent.addSubcommand(
                    name, rest.isEmpty() ? new DeclaredCommandAction(variants).parser() : CommandSpec.create());
        }
        if (!rest.isEmpty()) {
            addBelow(requireNonNull(parent.getSubcommands().get(name)), rest, variants);
        }
    }

    private static void addOwn(CommandLine parser, Predicate<String> wanted) {
        OWN.stream()
                .filter(it -> wanted.test(it.getKey()))
                .forEach(it -> parser.addSubcommand(it.getKey(), it.getValue().get()));
    }
}
