package sheets.core.tool;

/** What the window shows beside a fragment, about tests and programs. */
public enum TestStatus {
    /** A program's entry point. */
    PROGRAM,

    /** A test, or a class of tests, that has no result yet. */
    NOT_RUN,
    PASSED,
    FAILED,
    SKIPPED,

    /** Code whose present text a test has run. */
    TESTED,

    /** Code whose present text no test has run, in a project whose tests have run. */
    UNTESTED;

    public boolean canBeRun() {
        return this != TESTED && this != UNTESTED;
    }
}
