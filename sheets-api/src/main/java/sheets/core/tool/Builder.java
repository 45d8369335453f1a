package sheets.core.tool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/** How one language's code is built, tested and run. Its methods may be slow, so Swing's thread must not call them. */
public interface Builder {

    /**
     * What the project's own tool would be told. It is asked only in a project that is trusted.
     *
     * @param at the code that is meant, or empty for the whole project
     * @return empty if this language has nothing to do here
     * @throws sheets.core.model.Refusal if it should have, and cannot
     */
    Optional<Launch> launch(Snapshot snapshot, Goal goal, Optional<Fragment> at);

    /** Whether a fragment is one to test or one to run, if either. */
    Optional<Goal> goalAt(Snapshot snapshot, Fragment at);

    /** Those of {@code {class}}, {@code {method}} and {@code {test}} that mean something at a fragment, with their values. */
    Map<String, String> keywords(Snapshot snapshot, Fragment at);

    /** Whether {@link #clues} might make anything of a line. Of a long output, only such lines are kept. */
    boolean mayHoldClue(String line);

    /** How many lines after one that may hold a clue are kept too, since its message may go on there. */
    default int linesOfMessageAfter(String line) {
        return 0;
    }

    /**
     * A new check for the output of a command that is about to run.
     *
     * @param command the name of a {@link Goal}, or of a profile's own command
     * @param planned whether {@link #launch} gave the command, and not a profile or another expert
     */
    default Optional<OutputCheck> checkFor(String command, boolean planned) {
        return Optional.empty();
    }

    /** What lines of output say about the project's code, in their order. */
    List<Clue> clues(Snapshot snapshot, List<String> lines);

    /** The tool's own words for why it failed, such as a library that it could not get, from the lines that were kept. */
    default Optional<String> reasonOfFailure(List<String> lines) {
        return Optional.empty();
    }

    /** What is known of how the project is built, as lines for the user. The first sums up the rest. */
    List<String> describe(Snapshot snapshot);

    /** Asks the build tool of a trusted project afresh, whatever it said before. Returns what went wrong. */
    List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled);
}
