package sheets.core.tool;

import sheets.core.model.FragmentId;

/** Follows a run of tests. It is called on the thread that runs them. */
public interface TestListener {
    /** A sentence for the user, such as why the build tool has to run. */
    void notice(String message);

    /** The output of the compiler, the build tool or the tests, in pieces that need not be whole lines. */
    void output(String text);

    /** A test is going to run. It may be announced more than once. */
    void found(FragmentId test);

    void started(FragmentId test);

    /** One run of a test has ended. A parameterized or inherited test has several. */
    void finished(TestResult result);
}
