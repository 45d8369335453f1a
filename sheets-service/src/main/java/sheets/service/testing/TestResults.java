package sheets.service.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.FragmentId;
import sheets.core.tool.TestResult;

/** The results of a run so far, by test method, in the order in which the tests were found. Not thread-safe. */
public final class TestResults {
    private static final Pattern FRAMEWORK = Pattern.compile(
            "\\s*at (?:\\S*/)?(?:java\\.lang\\.reflect|java\\.util\\.ArrayList(?=\\.forEach)|jdk\\.internal|sun\\.reflect|org\\.junit|junit|sheets\\.java\\.agent)\\.");

    private final Map<FragmentId, List<TestResult>> runs = new LinkedHashMap<>();

    /**
     * All the runs of one method. It has failed if any of them did.
     *
     * @param runs empty while it has not run
     */
    public record OfMethod(FragmentId test, List<TestResult> runs) {
        public Optional<TestResult.Outcome> outcome() {
            return runs.stream().map(TestResult::outcome).reduce(TestResult.Outcome::and);
        }

        public long millis() {
            return runs.stream().mapToLong(TestResult::millis).sum();
        }

        /** The first run that has the method's outcome. */
        public Optional<TestResult> deciding() {
            Optional<TestResult.Outcome> outcome = outcome();
            return runs.stream()
                    .filter(run -> outcome.equals(Optional.of(run.outcome())))
                    .findFirst();
        }
    }

    /** Whether a line of a stack trace is a frame of the JDK or of the code that runs tests, which says nothing of a failure. */
    public static boolean isFrameOfFramework(String line) {
        return FRAMEWORK.matcher(line).lookingAt();
    }

    public void found(FragmentId test) {
        runs.putIfAbsent(test, new ArrayList<>());
    }

    public void add(TestResult result) {
        runs.computeIfAbsent(result.test(), any -> new ArrayList<>()).add(result);
    }

    public List<OfMethod> all() {
        return runs.entrySet().stream()
                .map(it -> new OfMethod(it.getKey(), it.getValue()))
                .toList();
    }

    public OfMethod of(FragmentId test) {
        return new OfMethod(test, runs.getOrDefault(test, List.of()));
    }

    public List<FragmentId> with(TestResult.Outcome outcome) {
        return all().stream()
                .filter(it -> it.outcome().equals(Optional.of(outcome)))
                .map(OfMethod::test)
                .toList();
    }

    /** Such as {@code 1 failed, 40 passed, 2 skipped}. Empty if nothing has run. */
    public String summary() {
        return Stream.of(TestResult.Outcome.FAILED, TestResult.Outcome.PASSED, TestResult.Outcome.SKIPPED)
                .map(outcome ->
                        String.format(Locale.ROOT, "%,d %s", with(outcome).size(), outcome))
                .filter(count -> !count.startsWith("0"))
                .collect(Collectors.joining(", "));
    }
}
