package sheets.cli.command;

import static sheets.service.command.CommandArgumentParser.CODE;
import static sheets.service.command.CommandArgumentParser.LINES;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import sheets.cli.console.CliConsole;
import sheets.core.change.Commit;
import sheets.core.command.Command;
import sheets.core.command.Command.Trait;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandParameter.ValueType;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.service.command.CommandArgumentParser;

/**
 * Makes commands of the registry available on the command line. Builds the options and help for the commands that share
 * one name there, and runs the variant that the arguments select.
 */
final class DeclaredCommandAction extends ProjectCliAction {
    private static final String JSON = "--json";
    private static final String DRY_RUN = "--dry-run";
    private static final String FORCE = "--force";

    private final List<Command> variants;
    private final CommandSpec parser = CommandSpec.wrapWithoutInspection(this);

    /** Keyed by parameter name or, for options that are not parameters, by option name. */
    private final Map<String, ArgSpec> arguments = new LinkedHashMap<>();

    DeclaredCommandAction(List<Command> variants) {
        this.variants = variants;
        spec = parser;
        for (Command command : variants) {
            selectorOf(command).ifPresent(flag -> addFlag(flag, command.help()));
            command.parameters().forEach(this::add);
        }
        addFlag(JSON, "Print the fragments as JSON Lines.");
        if (variants.get(0).has(Trait.REFACTORING)) {
            addFlag(DRY_RUN, "Print the change as a unified diff, and make none of it.");
            addFlag(FORCE, "Make the change even if it has conflicts.");
        }
        arguments.values().forEach(parser::add);
        parser.usageMessage().description(literal(variants.get(0).help())).footer(footer());
    }

    /** The words that name a command on the command line, without any flag that selects a variant. */
    static List<String> wordsOf(Command command) {
        return command.commandLine().stream()
                .filter(word -> !word.startsWith("-"))
                .toList();
    }

    CommandSpec parser() {
        return parser;
    }

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        Command command = chosen();
        if (isGiven(DRY_RUN) && isGiven(JSON)) {
            throw usage("--dry-run prints a diff, so it does not go with --json.");
        }
        for (CommandParameter<?> parameter : command.parameters()) {
            if (parameter.type() == ValueType.QUERY) {
                wordsOf(parameter.name()).stream()
                        .filter(query -> !(query.isBlank() && command.has(Trait.REFACTORING)))
                        .forEach(query -> Query.parse(query, experts));
            } else if (parameter.type() == ValueType.RANGE) {
                String lines = String.join("", wordsOf(LINES));
                String code = String.join("", wordsOf(CODE));
                if ((lines.isEmpty() && code.isBlank()) || !lines.matches("(\\d{1,9}(-\\d{1,9})?)?")) {
                    throw usage("Say which code, as with --lines 26-29 or --code 'a + b'.");
                }
            }
        }
    }

    @Override
    boolean readsSheets() {
        return chosen().parameters().stream()
                .anyMatch(it -> it.type() == ValueType.SHEET || (it.type() == ValueType.QUERY && isGiven(it.name())));
    }

    @Override
    int run(CliCommandContext context) {
        Command command = chosen();
        Map<String, List<String>> words = new HashMap<>();
        arguments.keySet().forEach(name -> words.put(name, wordsOf(name)));
        Request request =
                CommandArgumentParser.read(command, words, context.snapshot()).forced(isGiven(FORCE));
        Plan plan = context.service().commands().plan(command.name(), context.snapshot(), request);
        var printer = context.printer(isGiven(JSON));
        if (plan instanceof Plan.Answer answer) {
            boolean besideJson = isGiven(JSON) && !answer.fragments().isEmpty();
            answer.text().lines().forEach(besideJson ? context::warn : context::println);
            answer.fragments().forEach(id -> printer.print(context.snapshot().get(id)));
            return DONE;
        }
        if (isGiven(DRY_RUN) && plan instanceof Plan.Conflicted conflicted) {
            context.console()
                    .print(context.project().preview(conflicted.anyway().transaction()));
        }
        Plan.Ready ready = plan.ready(CliCommandContext.HOW_TO_FORCE);
        if (isGiven(DRY_RUN)) {
            context.console().print(context.project().preview(ready.transaction()));
        } else {
            Commit commit = context.apply(ready);
            try (Snapshot after = context.project().snapshot()) {
                commit.results().stream()
                        .map(after::get)
                        .filter(it -> isGiven(JSON)
                                || !(it.kind().belongsToASheet() || it.kind().is(Kind.SHEET)))
                        .forEach(printer::print);
            }
        }
        ready.notes().forEach(context::warn);
        return DONE;
    }

    /** The variant that takes all the given arguments, and has all that it requires. */
    private Command chosen() {
        return variants.stream().filter(this::fits).findFirst().orElseThrow(this::noVariantFits);
    }

    private RuntimeException noVariantFits() {
        var options = new StringJoiner(", ");
        arguments.forEach((name, argument) -> {
            if (argument instanceof OptionSpec option
                    && variants.stream().anyMatch(it -> requiredBy(it).contains(name))) {
                options.add(option.longestName());
            }
        });
        return usage("Give exactly one of these: " + options + ".");
    }

    private boolean fits(Command command) {
        List<String> takes = new ArrayList<>(List.of(JSON, DRY_RUN, FORCE, LINES, CODE));
        selectorOf(command).ifPresent(takes::add);
        command.parameters().forEach(parameter -> takes.add(parameter.name()));
        return requiredBy(command).stream().allMatch(this::isGiven)
                && arguments.keySet().stream().filter(this::isGiven).allMatch(takes::contains);
    }

    private static List<String> requiredBy(Command command) {
        Stream<String> parameters = command.parameters().stream()
                .filter(it -> it.isRequired() && it.type() != ValueType.RANGE)
                .map(CommandParameter::name);
        return Stream.concat(selectorOf(command).stream(), parameters).toList();
    }

    private static Optional<String> selectorOf(Command command) {
        return command.commandLine().stream()
                .filter(word -> word.startsWith("-"))
                .findFirst();
    }

    private boolean isGiven(String name) {
        return !wordsOf(name).isEmpty();
    }

    private List<String> wordsOf(String name) {
        ArgSpec argument = arguments.get(name);
        Object value = argument == null ? null : argument.getValue();
        if (value instanceof Map<?, ?> pairs) {
            return pairs.entrySet().stream().map(Object::toString).toList();
        }
        return (value instanceof List<?> items ? items.stream() : Stream.ofNullable(value))
                .map(Object::toString)
                .toList();
    }

    private void add(CommandParameter<?> parameter) {
        switch (parameter.type()) {
            case CARET, DRAFTS -> {}
            case RANGE -> {
                add(CommandParameter.text(LINES, "These lines of the file.")
                        .labelled("FIRST[-LAST]")
                        .asOption());
                add(CommandParameter.text(CODE, "This code, within the lines if those are given.")
                        .labelled("TEXT")
                        .asOption());
            }
            default -> arguments.computeIfAbsent(parameter.name(), any -> argumentFor(parameter));
        }
    }

    private ArgSpec argumentFor(CommandParameter<?> parameter) {
        Class<?> type = switch (parameter.type()) {
            case FLAG -> Boolean.class;
            case POSITION -> Integer.class;
            case ATTRIBUTES -> Map.class;
            default -> parameter.type().isPlural() ? List.class : String.class;
        };
        boolean isRequired =
                variants.stream().allMatch(command -> requiredBy(command).contains(parameter.name()));
        if (parameter.isOption()) {
            String name = "--" + parameter.name().replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
            return OptionSpec.builder(name)
                    .type(type)
                    .required(isRequired)
                    .paramLabel(parameter.label())
                    .description(literal(parameter.help()))
                    .build();
        }
        long index = arguments.values().stream().filter(ArgSpec::isPositional).count();
        boolean isPlural = parameter.type().isPlural();
        return PositionalParamSpec.builder()
                .index(index + (isPlural ? "..*" : ""))
                .arity((isRequired ? "1.." : "0..") + (isPlural ? "*" : "1"))
                .required(isRequired)
                .type(type)
                .paramLabel(parameter.label())
                .description(literal(parameter.help()))
                .build();
    }

    private void addFlag(String name, String help) {
        var flag = OptionSpec.builder(name).type(Boolean.class).description(literal(help));
        arguments.put(name, flag.build());
    }

    private String[] footer() {
        List<String> examples = variants.stream()
                .flatMap(command -> command.examples().stream()
                        .map(example -> literal(("  sheets " + String.join(" ", wordsOf(command)) + " " + example + " "
                                        + selectorOf(command).orElse(""))
                                .stripTrailing())))
                .toList();
        List<String> lines = new ArrayList<>();
        if (variants.get(0).has(Trait.REFACTORING)) {
            lines.addAll(List.of("", "Like every refactoring, it lists any conflicts and then changes nothing."));
        }
        if (!examples.isEmpty()) {
            lines.addAll(List.of("", examples.size() == 1 ? "Example:" : "Examples:"));
            lines.addAll(examples);
        }
        return lines.toArray(String[]::new);
    }

    /** picocli reads help as a format string. */
    private static String literal(String help) {
        return help.replace("%", "%%");
    }
}
