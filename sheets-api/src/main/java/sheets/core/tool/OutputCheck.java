package sheets.core.tool;

import java.util.Optional;

/** Reads the output of one run, to find a failure that its exit status does not report. Used by one thread only. */
public interface OutputCheck {

    /** Receives every line in order, without timestamps or escape codes. */
    void read(String line);

    /** Why the run failed, as a sentence for the user, or empty. Called after the output has ended. */
    Optional<String> failure();
}
