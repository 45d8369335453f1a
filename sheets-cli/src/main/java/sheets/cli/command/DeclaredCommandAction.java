package sheets.cli.command;

import static java.util.Objects.requireNonNull;
import static sheets.cli.command.DeclaredCommandSyntax.DRY_RUN;
import static sheets.cli.command.DeclaredCommandSyntax.FORCE;
import static sheets.cli.command.DeclaredCommandSyntax.JSON;
import static sheets.service.command.CommandArgumentParser.CODE;
import static sheets.service.command.CommandArgumentParser.LINES;

import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine.Model.CommandSpec;
import sheets.cli.console.CliConsole;
import sheets.cli.console.JsonLinesPrinter;
import sheets.core.change.Commit;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandParameter.ValueType;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.service.command.CommandArgumentParser;

/** Runs a command of the registry from the command line, and prints its result. */
final class DeclaredCommandAction extends ProjectCliAction {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\t]]");

    private final DeclaredCommandSyntax syntax;

    /** @param variants the commands that share one name on the command line */
    DeclaredCommandAction(List<Command> variants) {
        spec = CommandSpec.wrapWithoutInspection(this);
        syntax = new DeclaredCommandSyntax(variants, spec);
    }

    CommandSpec parser() {
        return requireNonNull(spec);
    }

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        Command command = syntax.chosen();
        if (syntax.isGiven(DRY_RUN) && syntax.isGiven(JSON)) {
            throw usage("--dry-run prints a diff, so it does not go with --json.");
        }
        for (CommandParameter<?> parameter : command.parameters()) {
            if (parameter.type() == ValueType.QUERY) {
                syntax.wordsOf(parameter.name()).stream()
                        .filter(query -> !query.isBlank())
                        .forEach(query -> Query.parse(query, experts));
            } else if (parameter.type() == ValueType.RANGE) {
                String lines = String.join("", syntax.wordsOf(LINES));
                String code = String.join("", syntax.wordsOf(CODE));
                if ((lines.isEmpty() && code.isBlank()) || !lines.matches("(\\d{1,9}(-\\d{1,9})?)?")) {
                    throw usage("Say which code, as with --lines 26-29 or --code 'a + b'.");
                }
            }
        }
    }

    @Override
    boolean readsSheets() {
        return syntax.chosen().parameters().stream()
                .anyMatch(it ->
                        it.type() == ValueType.SHEET || (it.type() == ValueType.QUERY && syntax.isGiven(it.name())));
    }

    @Override
    boolean changesCode() {
        return !syntax.isGiven(DRY_RUN) && !syntax.chosen().has(Command.Trait.READ_ONLY);
    }

    @Override
    int run(CliCommandContext context) {
        Command command = syntax.chosen();
        Request request = CommandArgumentParser.read(command, syntax.words(), context.snapshot())
                .forced(syntax.isGiven(FORCE));
        Plan plan = context.service().commands().plan(command.name(), context.snapshot(), request);
        if (command.has(Command.Trait.NEEDS_TRUST)) {
            // It may have changed the libraries.
            context.project().rerunSlowSheets();
        }
        var printer = context.printer(syntax.isGiven(JSON));
        if (plan instanceof Plan.Answer answer) {
            printText(answer, context);
            answer.fragments().forEach(id -> printer.print(context.snapshot().get(id)));
            return DONE;
        }
        if (syntax.isGiven(DRY_RUN) && plan instanceof Plan.Conflicted conflicted) {
            context.console()
                    .print(context.project().preview(conflicted.anyway().transaction()));
        }
        Plan.Ready ready = plan.ready(CliCommandContext.HOW_TO_FORCE);
        if (syntax.isGiven(DRY_RUN)) {
            context.console().print(context.project().preview(ready.transaction()));
        } else {
            Commit commit = context.apply(ready);
            try (Snapshot after = context.project().snapshot()) {
                commit.results().stream()
                        .map(after::get)
                        .filter(it -> syntax.isGiven(JSON)
                                || !(it.kind().belongsToASheet() || it.kind().is(Kind.SHEET)))
                        .forEach(printer::print);
            }
        }
        ready.notes().forEach(context::warn);
        return DONE;
    }

    private void printText(Plan.Answer answer, CliCommandContext context) {
        if (syntax.isGiven(JSON) && answer.records() != null) {
            answer.records().forEach(fields -> JsonLinesPrinter.print(context.console(), fields));
            return;
        }
        boolean besideJson = syntax.isGiven(JSON) && !answer.fragments().isEmpty();
        // The text may quote a repository, whose control characters must not reach a terminal.
        answer.text()
                .lines()
                .map(line -> CONTROL.matcher(line).replaceAll("?"))
                .forEach(besideJson ? context::warn : context::println);
    }
}
