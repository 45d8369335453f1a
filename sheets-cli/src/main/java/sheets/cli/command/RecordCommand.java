package sheets.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.TerminalTestListener;
import sheets.cli.console.TestResultPrinter;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Recording;
import sheets.service.testing.TestService;

@Command(
        name = "record",
        description = "Run a test or a main method, and list each call of the project's own code with its values.",
        footer = """

            Examples:
              sheets record 'CartTest#sums'
              sheets record 'Main#main' --sheet Start-up --json""")
final class RecordCommand extends ProjectCliAction {
    private static final int MOST_CALLS = 1_000_000;

    @Parameters(paramLabel = "ADDRESS", description = "The test or the main method.")
    String address = "";

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "Also make a sheet of the methods, in order of first entry. It holds no values.")
    String sheet = "";

    @Option(names = "--limit", paramLabel = "N", description = "Record only the first N calls. Default: 50000.")
    int limit = TestService.USUAL_CALLS;

    @Option(names = "--json", description = "Print JSON Lines. The program's own output always goes to standard error.")
    boolean json;

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        if (limit < 1 || limit > MOST_CALLS) {
            throw usage("--limit takes a number from 1 to " + MOST_CALLS + ".");
        }
    }

    @Override
    int run(CliCommandContext context) {
        var tests = new TestService(context.project());
        var listener = new TerminalTestListener(context.console());
        listener.saved(tests.prepare());
        try (Snapshot snapshot = context.project().snapshot(context.console()::isAbandoned)) {
            if (snapshot.sheets().stream().anyMatch(it -> it.name().equals(sheet))) {
                throw new Refusal("There is a sheet \"" + sheet + "\" already. Nothing was run. Choose another name.");
            }
            Recording recording = tests.record(
                    snapshot,
                    snapshot.resolve(address).id(),
                    context.console().invocation().environment(),
                    limit,
                    listener);
            listener.endOutput();
            var printer = new TestResultPrinter(context.console(), json);
            recording.calls().forEach(call -> printer.print(snapshot.get(call.method()), call));
            if (!sheet.isEmpty()) {
                context.apply(TestService.sheetOf(recording, sheet));
            }
            if (recording.isCut()) {
                context.warn("Only the first " + EnglishPhrases.count(limit, "call")
                        + " were recorded. --limit sets that number.");
            }
            if (!recording.succeeded()) {
                context.warn(listener.failure());
            } else if (recording.calls().isEmpty()) {
                context.warn("No code of the project ran.");
            }
            return recording.succeeded() && !recording.calls().isEmpty() ? DONE : REFUSED;
        }
    }
}
