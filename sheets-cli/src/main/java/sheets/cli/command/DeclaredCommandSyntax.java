package sheets.cli.command;

import static sheets.service.command.CommandArgumentParser.CODE;
import static sheets.service.command.CommandArgumentParser.LINES;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import sheets.core.command.Command;
import sheets.core.command.Command.Trait;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandParameter.ValueType;

/** The options and help of the declared commands that share one name on the command line, and the values given. */
final class DeclaredCommandSyntax {
    static final String JSON = "--json";
    static final String DRY_RUN = "--dry-run";
    static final String FORCE = "--force";

    private final List<Command> variants;
    private final CommandSpec parser;

    /** Keyed by parameter name or, for options that are not parameters, by option name. */
    private final Map<String, ArgSpec> arguments = new LinkedHashMap<>();

    /** Adds the options and help to {@code parser}. */
    DeclaredCommandSyntax(List<Command> variants, CommandSpec parser) {
        this.variants = variants;
        this.parser = parser;
        for (Command command : variants) {
            selectorOf(command).ifPresent(flag -> addFlag(flag, command.help()));
            command.parameters().forEach(this::add);
        }
        addFlag(
                JSON,
                variants.get(0).has(Trait.READ_ONLY) ? "Print JSON Lines." : "Print the fragments as JSON Lines.");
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

    /** The words given for each parameter and option, by name. */
    Map<String, List<String>> words() {
        return arguments.keySet().stream().collect(Collectors.toMap(name -> name, this::wordsOf));
    }

    /** The variant that takes all the given arguments, and has all that it requires. */
    Command chosen() {
        return variants.stream().filter(this::fits).findFirst().orElseThrow(this::noVariantFits);
    }

    private RuntimeException noVariantFits() {
        // A positional argument that only some variants require is optional to the parser.
        Optional<String> missing = variants.stream()
                .filter(this::takesAllGiven)
                .limit(1)
                .flatMap(it -> requiredBy(it).stream())
                .filter(name -> !isGiven(name))
                .flatMap(name -> Stream.ofNullable(arguments.get(name)))
                .filter(ArgSpec::isPositional)
                .map(ArgSpec::paramLabel)
                .findFirst();
        if (missing.isPresent()) {
            return new ParameterException(parser.commandLine(), "Missing required parameter: '" + missing.get() + "'");
        }
        var options = new StringJoiner(", ");
        arguments.forEach((name, argument) -> {
            if (argument instanceof OptionSpec option
                    && variants.stream().anyMatch(it -> requiredBy(it).contains(name))) {
                options.add(option.longestName());
            }
        });
        return new ParameterException(parser.commandLine(), "Give exactly one of these: " + options + ".");
    }

    private boolean fits(Command command) {
        return requiredBy(command).stream().allMatch(this::isGiven) && takesAllGiven(command);
    }

    private boolean takesAllGiven(Command command) {
        List<String> takes = new ArrayList<>(List.of(JSON, DRY_RUN, FORCE, LINES, CODE));
        selectorOf(command).ifPresent(takes::add);
        command.parameters().forEach(parameter -> takes.add(parameter.name()));
        return arguments.keySet().stream().filter(this::isGiven).allMatch(takes::contains);
    }

    private static List<String> requiredBy(Command command) {
        // There is no caret here, so an argument that the window would take from the caret must be given.
        boolean usesCaret = command.parameters().stream().anyMatch(it -> it.type() == ValueType.CARET);
        Stream<String> parameters = command.parameters().stream()
                .filter(it -> it.type() != ValueType.RANGE && it.type() != ValueType.CARET)
                .filter(it -> it.isRequired() || (usesCaret && !it.isOption()))
                .map(CommandParameter::name);
        return Stream.concat(selectorOf(command).stream(), parameters).toList();
    }

    private static Optional<String> selectorOf(Command command) {
        return command.commandLine().stream()
                .filter(word -> word.startsWith("-"))
                .findFirst();
    }

    boolean isGiven(String name) {
        return !wordsOf(name).isEmpty();
    }

    List<String> wordsOf(String name) {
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
