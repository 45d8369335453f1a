package sheets.core.tool;

import java.util.Map;
import java.util.Optional;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/** Debugs one language's tests and programs. Called only in a trusted project. */
public interface Debugger {
    /**
     * Compiles and starts a test or a program, which waits for the first {@link DebugSession#resume}.
     *
     * @param listener gets the output and the tests' results, on another thread
     * @return empty if the fragment is in another language
     */
    Optional<DebugSession> launch(
            Snapshot snapshot, Fragment start, Map<String, String> environment, TestListener listener);

    /**
     * Connects to a program that is running.
     *
     * @throws sheets.core.model.Refusal if nothing there accepts a debugger
     */
    DebugSession attach(
            Snapshot snapshot, String host, int port, Map<String, String> environment, TestListener listener);
}
