package sheets.cli.command;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.DebugStopPrinter;
import sheets.cli.console.TerminalTestListener;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.tool.DebugSession;
import sheets.core.tool.DebugSession.Breakpoint;
import sheets.core.tool.TestListener;
import sheets.service.testing.TestService;

@Command(
        name = "debug",
        description = "Run a test or a main method, or attach to a JVM, and print the variables at each breakpoint.",
        footer = """

            Examples:
              sheets debug 'CartTest#sums' --break 'Cart#total'
              sheets debug 'Main#main' --break src/main/java/shop/Cart.java:28 --when 'sum > 0' --eval 'lines.size()'
              sheets debug --attach 5005 --break '(writers:Cart#changes)' --json""")
final class DebugCommand extends ProjectCliAction {
    private static final Duration LIMIT_OF_EXPRESSION = Duration.ofSeconds(10);
    private static final Pattern LINE = Pattern.compile(".+:(\\d{1,9})");
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:(.+):)?(\\d{1,5})");

    @Parameters(arity = "0..1", paramLabel = "ADDRESS", description = "The test or the main method.")
    String address = "";

    @Option(
            names = "--attach",
            paramLabel = "[HOST:]PORT",
            description = "Attach to a JVM that listens there, until it ends. Default host: 127.0.0.1.")
    String attach = "";

    @Option(
            names = "--break",
            required = true,
            paramLabel = "WHERE",
            description = "FILE:LINE, a method's address, or a query in brackets. Repeat it for more.")
    List<String> places = new ArrayList<>();

    @Option(names = "--when", paramLabel = "EXPRESSION", description = "Print only the stops at which this is true.")
    String condition = "";

    @Option(
            names = "--eval",
            paramLabel = "EXPRESSION",
            description = "Also print its value at each stop. Repeat it for more.")
    List<String> expressions = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON Lines. The program's own output always goes to standard error.")
    boolean json;

    private boolean hasFailedExpression;

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        Matcher target = HOST_AND_PORT.matcher(attach);
        if (address.isEmpty() == attach.isEmpty()) {
            throw usage("Give either the address of a test or a main method, or --attach.");
        } else if (!attach.isEmpty() && !(target.matches() && Integer.parseInt(target.group(2)) <= 0xFFFF)) {
            throw usage("--attach takes a port such as 5005, or a host and a port such as localhost:5005.");
        }
    }

    @Override
    int run(CliCommandContext context) {
        var tests = new TestService(context.project());
        var listener = new TerminalTestListener(context.console());
        listener.saved(tests.prepare());
        try (Snapshot snapshot = context.project().snapshot(context.console()::isAbandoned)) {
            Map<String, List<Breakpoint>> wanted = new LinkedHashMap<>();
            places.forEach(place -> wanted.put(place, breakpointsAt(place, snapshot)));
            try (DebugSession session = start(
                    tests, snapshot, requireNonNull(wanted.get(places.get(0))).get(0), context, listener)) {
                wanted.forEach((place, all) -> {
                    if (all.stream().filter(session::add).toList().isEmpty()) {
                        throw new Refusal("There is no code to stop at in " + place
                                + ". Choose a method with a body, or a line with a statement.");
                    }
                });
                int stops = 0;
                for (Optional<DebugSession.Stop> stop = session.resume(); stop.isPresent(); stop = session.resume()) {
                    if (holds(stop.get())) {
                        stops++;
                        print(context, snapshot, stop.get());
                    }
                }
                boolean succeeded = session.succeeded();
                listener.notice((stops == 0 ? "It never stopped. " : "")
                        + (succeeded ? "The program has ended." : listener.failure()));
                return succeeded && !hasFailedExpression ? DONE : REFUSED;
            }
        }
    }

    private DebugSession start(
            TestService tests, Snapshot snapshot, Breakpoint first, CliCommandContext context, TestListener listener) {
        Map<String, String> environment = context.console().invocation().environment();
        Matcher target = HOST_AND_PORT.matcher(attach);
        return target.matches()
                ? tests.attach(
                        snapshot,
                        first.fragment(),
                        Objects.requireNonNullElse(target.group(1), "127.0.0.1"),
                        Integer.parseInt(target.group(2)),
                        environment,
                        listener)
                : tests.debug(snapshot, snapshot.resolve(address).id(), environment, listener);
    }

    private static List<Breakpoint> breakpointsAt(String place, Snapshot snapshot) {
        Matcher line = LINE.matcher(place);
        if (!place.startsWith("(")) {
            return List.of(new Breakpoint(
                    snapshot.resolve(place).id(),
                    line.matches() ? OptionalInt.of(Integer.parseInt(line.group(1))) : OptionalInt.empty()));
        }
        List<Breakpoint> all = snapshot.query(place).stream()
                .map(it -> new Breakpoint(it.id(), OptionalInt.empty()))
                .toList();
        if (all.isEmpty()) {
            throw new Refusal("The query " + place + " finds nothing to stop at. Nothing was run.");
        }
        return all;
    }

    private boolean holds(DebugSession.Stop stop) {
        String value;
        try {
            value = condition.isEmpty() ? "true" : stop.evaluate(condition, LIMIT_OF_EXPRESSION);
        } catch (Refusal failure) {
            throw new Refusal("The condition failed at line " + stop.line() + ". " + failure.getMessage(), failure);
        }
        if (!value.equals("true") && !value.equals("false")) {
            throw new Refusal("The condition must be true or false, and it is " + value + ".");
        }
        return value.equals("true");
    }

    private void print(CliCommandContext context, Snapshot snapshot, DebugSession.Stop stop) {
        // An expression may change the variables, so they are read first.
        var printer = new DebugStopPrinter(context.console(), snapshot.get(stop.fragment()), stop);
        Map<String, String> values = new LinkedHashMap<>();
        Map<String, String> errors = new LinkedHashMap<>();
        for (String expression : expressions) {
            try {
                values.put(expression, stop.evaluate(expression, LIMIT_OF_EXPRESSION));
            } catch (Refusal failure) {
                errors.put(expression, failure.getMessage());
                hasFailedExpression = true;
            }
        }
        printer.print(json, values, errors);
    }
}
