package sheets.java.agent;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;

/** Runs the tests that Sheets has selected, with the project's own JUnit. */
public final class TestMain {
    private TestMain() {}

    /** @param arguments the file of a {@link TestSelection} */
    public static void main(String[] arguments) throws IOException {
        List<String> lines = Files.readAllLines(Paths.get(arguments[0]));
        TestSelection selection = new TestSelection(lines);
        TestReporter reporter = new TestReporter(new EventLog(ClassSwapper.eventFile));
        reporter.watch(
                Thread.currentThread(),
                Long.parseLong(selection.all("TIME_LIMIT").get(0)));
        int status = 1;
        try {
            if (selection.has("PLATFORM")) {
                PlatformRunner.run(selection, reporter);
            } else {
                Junit4Runner.run(selection, reporter);
            }
            reporter.done();
            status = 0;
        } catch (RuntimeException | LinkageError failure) {
            reporter.broke(failure);
        } finally {
            // A test may have left a thread running.
            System.exit(status);
        }
    }
}
