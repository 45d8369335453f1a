package sheets.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import sheets.core.model.FragmentId;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestResult;
import sheets.service.testing.TestResults;

/** Collects the results of a test run, and passes its output on to standard error as it comes. */
public final class TerminalTestListener implements TestListener {
    private final CliConsole console;

    private final TestResults results = new TestResults();
    private boolean isMidLine;
    private int finished;

    public TerminalTestListener(CliConsole console) {
        this.console = console;
    }

    public TestResults results() {
        return results;
    }

    /** Why a single test or a program has failed, as a sentence. */
    public String failure() {
        return results.all().stream()
                .flatMap(it -> it.deciding().stream())
                .filter(it -> it.outcome() == TestResult.Outcome.FAILED)
                .map(it -> "The test failed: " + it.message())
                .findFirst()
                .orElse("The program failed.");
    }

    public void saved(int drafts) {
        if (drafts > 0) {
            console.noteChangeMade();
            notice("Saved " + EnglishPhrases.count(drafts, "draft") + ".");
        }
    }

    @Override
    public void notice(String message) {
        endOutput();
        console.warn(message);
    }

    @Override
    public void output(String text) {
        if (!text.isEmpty()) {
            isMidLine = !text.endsWith("\n");
            console.writeToStderr(text.getBytes(UTF_8));
        }
    }

    /** Ends the output's last line, and removes the count of tests. */
    public void endOutput() {
        output(isMidLine ? "\n" : "");
        console.showStatus("");
    }

    @Override
    public void found(FragmentId test) {
        results.found(test);
    }

    @Override
    public void started(FragmentId test) {
        if (!isMidLine && console.invocation().progress()) {
            console.showStatus("Testing: " + finished + " run");
        }
    }

    @Override
    public void finished(TestResult result) {
        finished++;
        results.add(result);
    }
}
