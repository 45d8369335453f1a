package sheets.core.tool;

import java.util.Locale;
import java.util.Optional;
import sheets.core.model.FragmentId;

/**
 * The result of one run of a test.
 *
 * @param test its method, or its class if the failure is in no method of the project
 * @param name tells this run from the other runs of the method
 * @param message why it failed or was skipped, or empty
 * @param trace a failure's stack trace, or empty
 */
public record TestResult(
        FragmentId test,
        String name,
        Outcome outcome,
        long millis,
        String message,
        String trace,
        Optional<Comparison> comparison) {
    /** In order of weight: of several runs, the last of these that occurs counts. */
    public enum Outcome {
        SKIPPED,
        PASSED,
        FAILED;

        public Outcome and(Outcome other) {
            return compareTo(other) >= 0 ? this : other;
        }

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The two sides of a failed assertion. */
    public record Comparison(String expected, String actual) {}
}
