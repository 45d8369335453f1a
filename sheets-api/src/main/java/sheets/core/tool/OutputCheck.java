package sheets.core.tool;

import java.util.Optional;

/** Reads the output of one run, to find a failure that its exit status does not report. For one thread. */
public interface OutputCheck {

    /** Is given every line in order, without timestamps or escape codes. */
    void read(String line);

    /** Why the run has failed, as a sentence for the user. It is asked when the output has ended. */
    Optional<String> failure();
}
