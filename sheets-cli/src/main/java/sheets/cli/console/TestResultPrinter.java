package sheets.cli.console;

import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.tool.Recording;
import sheets.core.tool.TestResult;
import sheets.service.testing.TestResults;

/** Prints tests' outcomes and recorded calls, as lines or as fragment records with more fields. */
public record TestResultPrinter(CliConsole console, boolean json) {
    private static final int MOST_MESSAGE_LINES = 20;
    private static final int DEEPEST_INDENT = 60;

    public void print(Fragment test, TestResults.OfMethod method) {
        TestResult run = method.deciding().orElseThrow();
        if (json) {
            JsonLinesPrinter.print(console, out -> {
                FragmentPrinter.writeFields(out, test);
                out.writeStringField("outcome", run.outcome().toString());
                out.writeNumberField("millis", method.millis());
                out.writeNumberField("runs", method.runs().size());
                if (run.outcome() != TestResult.Outcome.PASSED) {
                    out.writeStringField("message", run.message());
                }
                if (run.outcome() == TestResult.Outcome.FAILED) {
                    out.writeStringField("trace", run.trace());
                }
            });
            return;
        }
        var lines = new FragmentPrinter(console, false);
        String colour = run.outcome() == TestResult.Outcome.FAILED
                ? "31"
                : run.outcome() == TestResult.Outcome.PASSED ? "32" : "33";
        console.println(
                test.place().map(at -> lines.prefix(at.file(), at.line())).orElse("")
                        + lines.coloured(colour, run.outcome().toString()) + ' ' + lines.coloured("1", test.address())
                        + " (" + method.millis() + " ms)");
        if (run.outcome() == TestResult.Outcome.FAILED) {
            String message = (method.runs().size() > 1 ? run.name() + ": " : "") + run.message();
            Stream<String> frames = run.trace()
                    .lines()
                    .filter(line -> line.startsWith("\tat ")
                            && !TestResults.isFrameOfFramework(line)
                            && !line.startsWith("\tat java."))
                    .limit(5);
            Stream.concat(message.lines().limit(MOST_MESSAGE_LINES), frames.map(String::strip))
                    .forEach(line -> console.println("    " + lines.coloured("0", line.replace("\t", "    "))));
        }
    }

    public void print(Fragment method, Recording.Call call) {
        if (json) {
            JsonLinesPrinter.print(console, out -> {
                FragmentPrinter.writeFields(out, method);
                out.writeNumberField("depth", call.depth());
                out.writeStringField("thread", call.thread());
                JsonLinesPrinter.writeMap(out, "arguments", call.arguments());
                if (call.result().isPresent() || call.thrown().isPresent()) {
                    out.writeStringField(
                            call.thrown().isPresent() ? "thrown" : "result",
                            call.thrown().or(call::result).orElseThrow());
                }
            });
            return;
        }
        var lines = new FragmentPrinter(console, false);
        String thread = call.thread().equals("main") ? "" : "[" + call.thread() + "] ";
        console.println("  ".repeat(Math.min(call.depth(), DEEPEST_INDENT))
                + lines.coloured("0", thread)
                + lines.coloured("1", method.address().replaceFirst("\\(.*", ""))
                + lines.coloured("0", call.describe()));
    }
}
