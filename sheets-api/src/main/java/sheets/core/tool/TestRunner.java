package sheets.core.tool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;

/** Runs one language's tests itself, and so knows what each of them ran. Called only in a trusted project. */
public interface TestRunner {
    /**
     * Compiles what has changed, runs the tests, and returns when they have ended. It stops, and ends its processes, when
     * the snapshot is {@linkplain Snapshot#isAbandoned abandoned}.
     *
     * @throws sheets.core.model.Refusal if the code does not compile, or the tests cannot be started
     */
    void run(Snapshot snapshot, TestRequest request, TestListener listener);

    /**
     * Runs a test or a program, and records the calls of the project's own code.
     *
     * @return empty if the fragment is in another language
     */
    Optional<Recording> record(
            Snapshot snapshot, Fragment start, Map<String, String> environment, int mostCalls, TestListener listener);

    /** The status of each of these fragments that has one. It runs and compiles nothing, and must be quick. */
    Map<FragmentId, TestStatus> statusOf(Snapshot snapshot, List<Fragment> fragments);

    /** For those of these fragments whose present text a run has noted the lines of, which lines ran. */
    Map<FragmentId, LineCoverage> linesOf(Snapshot snapshot, List<Fragment> fragments);

    /** What a test ran when it last failed, and has been edited or added since it last passed. */
    List<FragmentId> changedSinceLastPass(Snapshot snapshot, FragmentId test);
}
