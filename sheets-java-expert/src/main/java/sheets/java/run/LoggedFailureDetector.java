package sheets.java.run;

import static sheets.core.text.EnglishPhrases.count;

import java.util.Optional;
import java.util.regex.Pattern;
import sheets.core.tool.Goal;
import sheets.core.tool.OutputCheck;

/** Finds the failures that Maven, Gradle and Java programs log while they exit with status 0. */
final class LoggedFailureDetector implements OutputCheck {
    /** Surefire's total for a module. Sheets' init script has Gradle print the same for each test task. */
    private static final Pattern TOTAL = Pattern.compile("(?:\\[\\w+] )?Tests run: (\\d{1,9}), Failures: (\\d{1,9}),"
            + " Errors: (\\d{1,9}), Skipped: (\\d{1,9})(?:, Flakes: \\d+)?\\s*");

    private static final Pattern GRADLE_TOTAL = Pattern.compile("\\d+ tests? completed, ([1-9]\\d{0,8}) failed.*");
    private static final Pattern NOTHING_TO_RUN =
            Pattern.compile("\\[INFO] (?:No tests to run|Tests are skipped)\\.\\s*");

    /** The start-up failure messages of Spring Boot, Quarkus, Micronaut and the JVM. */
    private static final Pattern FAILED_START = Pattern.compile("^APPLICATION FAILED TO START"
            + "|Application (?:run|startup) failed|Failed to start (?:application|quarkus)\\b"
            + "|Error starting Micronaut server|^Exception in thread \"(?:main|restartedMain)\"");

    private static final Pattern STARTED = Pattern.compile("Started \\S+ in [\\d.]+ seconds| started in [\\d.]+s\\.");

    /** A build can be set to go on after these, with --fail-never or failOnError. */
    private static final Pattern FAILED_BUILD = Pattern.compile("\\[\\w+] BUILD FAILURE\\s*");

    private static final Pattern COMPILER_ERROR =
            Pattern.compile("^\\[ERROR] .*\\.java:\\[\\d+,\\d+]|\\.java:\\d+: error: ");

    private final String command;
    private final boolean mustCountTests;
    private boolean mentionsTests;
    private long ran;
    private long skipped;
    private long failed;
    private long failedByGradle;
    private boolean failedBuild;
    private boolean compilerError;
    private String failedStart = "";

    /** @param planned whether the command is from {@link BuildToolCommandLines}, whose test runs always print their totals */
    LoggedFailureDetector(String command, boolean planned) {
        this.command = command;
        mustCountTests = planned && is(Goal.TEST);
    }

    @Override
    public void read(String line) {
        var found = TOTAL.matcher(line);
        if (found.matches()) {
            mentionsTests = true;
            failed += Long.parseLong(found.group(2)) + Long.parseLong(found.group(3));
            skipped += Long.parseLong(found.group(4));
            ran += Long.parseLong(found.group(1)) - Long.parseLong(found.group(4));
        } else if (found.usePattern(GRADLE_TOTAL).matches()) {
            mentionsTests = true;
            failedByGradle += Long.parseLong(found.group(1));
        } else if (line.contains("] BUILD ")) {
            // The last one is that of the outermost build.
            failedBuild = FAILED_BUILD.matcher(line).matches();
        } else if (is(Goal.BUILD)
                && !mentionsTests
                && COMPILER_ERROR.matcher(line).find()) {
            compilerError = true;
        } else if (NOTHING_TO_RUN.matcher(line).matches()) {
            mentionsTests = true;
        } else if (!is(Goal.TEST) && found.usePattern(FAILED_START).find(0)) {
            failedStart = failedStart.isEmpty() ? found.group() : failedStart;
        } else if (!failedStart.isEmpty() && STARTED.matcher(line).find()) {
            // A development tool has restarted the program successfully.
            failedStart = "";
        }
    }

    @Override
    public Optional<String> failure() {
        long failures = mustCountTests ? failed : Math.max(failed, failedByGradle);
        if (failures > 0 && !is(Goal.RUN)) {
            return Optional.of(count(failures, "test") + " failed, though the build ignores failed tests.");
        } else if ((failedBuild && !is(Goal.RUN)) || (compilerError && !mentionsTests)) {
            return Optional.of("The build reported errors, though it exited with status 0.");
        } else if (is(Goal.TEST) && ran == 0 && (mustCountTests || mentionsTests)) {
            return Optional.of(
                    skipped > 0
                            ? "No test ran: " + count(skipped, "test") + (skipped == 1 ? " was" : " were") + " skipped."
                            : "No test ran. Check that the build does not skip or exclude the tests, and that it has"
                                    + " an engine for their framework.");
        } else if (!failedStart.isEmpty() && (is(Goal.RUN) || !(mentionsTests || is(Goal.BUILD)))) {
            // Tests that pass often log a failed start on purpose.
            return Optional.of("The program logged a failure: " + failedStart + ".");
        }
        return Optional.empty();
    }

    private boolean is(Goal goal) {
        return command.equals(goal.toString());
    }
}
