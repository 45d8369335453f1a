package sheets.cli.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.TerminalTestListener;
import sheets.cli.console.TestResultPrinter;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.tool.TestRequest;
import sheets.core.tool.TestResult;
import sheets.service.testing.TestResults;
import sheets.service.testing.TestService;

@Command(name = "test", description = "Save the drafts, compile what has changed, and run tests.", footer = """

            Examples:
              sheets test
              sheets test --affected
              sheets test 'in:CartTest' --json
              sheets test 'tests:Cart#total or outcome:failed'
              sheets test --affected --dry-run""")
final class TestCommand extends ProjectCliAction {
    @Parameters(
            arity = "0..*",
            paramLabel = "QUERY",
            description = "Finds the tests, or their classes, files or folders. Default: all.")
    List<String> words = new ArrayList<>();

    @Option(
            names = "--affected",
            description = "Leave out each test that has passed with the present code and resources.")
    boolean affected;

    @Option(names = "--dry-run", description = "Compile, and list the tests without running them.")
    boolean dryRun;

    @Option(names = "--lines", description = "Also note which lines run, for the window's gutter.")
    boolean lines;

    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "Stop and fail a test that runs longer. Default: 600.")
    long timeout = TestRequest.USUAL_TIME_LIMIT.toSeconds();

    @Option(names = "--json", description = "Print JSON Lines. The tests' own output always goes to standard error.")
    boolean json;

    private Optional<Query> query = Optional.empty();

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        if (timeout < 1) {
            throw usage("--timeout takes a number of seconds from 1.");
        }
        query = words.isEmpty() ? Optional.empty() : Optional.of(Query.parse(String.join(" ", words), experts));
    }

    @Override
    boolean readsSheets() {
        return query.filter(Query::looksBeyondFiles).isPresent();
    }

    @Override
    int run(CliCommandContext context) {
        var tests = new TestService(context.project());
        var listener = new TerminalTestListener(context.console());
        listener.saved(tests.prepare());
        try (Snapshot snapshot = context.project().snapshot(context.console()::isAbandoned)) {
            Optional<List<FragmentId>> within = query.map(
                    it -> it.on(snapshot).results().stream().map(Fragment::id).toList());
            var printer = new TestResultPrinter(context.console(), json);
            try {
                tests.run(
                        snapshot,
                        new TestRequest(
                                within,
                                affected,
                                dryRun,
                                lines,
                                Duration.ofSeconds(timeout),
                                context.console().invocation().environment()),
                        listener);
            } finally {
                listener.endOutput();
                for (TestResults.OfMethod method : listener.results().all()) {
                    if (dryRun) {
                        context.printer(json).print(snapshot.get(method.test()));
                    } else if (!method.runs().isEmpty()) {
                        printer.print(snapshot.get(method.test()), method);
                    }
                }
            }
            return conclude(
                    context, listener.results(), within.filter(List::isEmpty).isPresent());
        }
    }

    private int conclude(CliCommandContext context, TestResults results, boolean foundNothing) {
        boolean ranNone = dryRun ? results.all().isEmpty() : results.summary().isEmpty();
        if (ranNone && affected && !foundNothing) {
            context.warn("No test is affected.");
            return DONE;
        } else if (ranNone) {
            context.warn(
                    query.isPresent() ? "No test ran: the query finds none." : "No test ran: the project has none.");
            return query.isPresent() ? REFUSED : DONE;
        } else if (!dryRun) {
            context.warn(results.summary() + ".");
        }
        return results.with(TestResult.Outcome.FAILED).isEmpty() ? DONE : REFUSED;
    }
}
