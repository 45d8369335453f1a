package sheets.core.tool;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.FragmentId;

/**
 * Which tests to run, and how.
 *
 * @param within test methods, or classes, files and folders with tests in them; empty for all tests
 * @param onlyAffected whether to leave out each test that has passed with the code and resources that it would meet now
 * @param isDryRun whether only to find the tests
 * @param notesLines whether to note which lines run, which takes longer than noting the methods
 * @param timeLimit how long one test may run before it is stopped and fails
 * @param environment the environment variables of the tests and the build tool
 */
public record TestRequest(
        Optional<List<FragmentId>> within,
        boolean onlyAffected,
        boolean isDryRun,
        boolean notesLines,
        Duration timeLimit,
        Map<String, String> environment) {
    public static final Duration USUAL_TIME_LIMIT = Duration.ofMinutes(10);
}
