package sheets.core.tool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;

/** Builds, tests and runs one language's code. Its methods may be slow, so do not call them on the Swing thread. */
public interface Builder {

    /**
     * Returns the build tool's command for a goal. Called only in a trusted project.
     *
     * @param at the code to build, test or run, or empty for the whole project
     * @return empty if this language has nothing to do here
     * @throws sheets.core.model.Refusal if the goal applies to this language, but no command can be made for it
     */
    Optional<Launch> launch(Snapshot snapshot, Goal goal, Optional<Fragment> at);

    /** The {@link RunConfiguration#main} of the program that a fragment is in. */
    default Optional<String> programAt(Snapshot snapshot, Fragment at) {
        return Optional.empty();
    }

    /**
     * Returns the command that compiles a program, and then the one that starts it. Called only in a trusted project.
     *
     * @return no commands if this language has no such program
     */
    default List<Launch> launchProgram(Snapshot snapshot, RunConfiguration program) {
        return List.of();
    }

    /** Whether a fragment is a test, a runnable program, or neither. */
    Optional<Goal> goalAt(Snapshot snapshot, Fragment at);

    /** The values at a fragment of those of {@code {class}}, {@code {method}} and {@code {test}} that apply there. */
    Map<String, String> keywords(Snapshot snapshot, Fragment at);

    /** Whether {@link #clues} might find something in a line of output. Other lines are discarded to save memory. */
    boolean mayHoldClue(String line);

    /** How many more lines to keep after a line that may hold a clue, because its message may continue there. */
    default int linesOfMessageAfter(String line) {
        return 0;
    }

    /**
     * Creates a check for the output of a command that is about to run.
     *
     * @param command the name of a {@link Goal}, or of a command defined in a profile
     * @param planned whether the command came from this builder's {@link #launch}, rather than a profile or another
     *     expert
     */
    default Optional<OutputCheck> checkFor(String command, boolean planned) {
        return Optional.empty();
    }

    /** Finds the errors, warnings, failed tests and stack frames in lines of output, in order. */
    List<Clue> clues(Snapshot snapshot, List<String> lines);

    /** Finds the frames of a stack trace, in order. Unlike {@link #clues}, it may read libraries to include theirs. */
    default List<Clue> frames(Snapshot snapshot, List<String> lines) {
        return clues(snapshot, lines).stream()
                .filter(clue -> clue.sort() == Clue.Sort.FRAME)
                .toList();
    }

    /** Finds the build tool's own explanation of a failure, such as a missing library, in the lines that were kept. */
    default Optional<String> reasonOfFailure(List<String> lines) {
        return Optional.empty();
    }

    /** Describes how the project is built, as lines for the user. The first line is a summary. */
    List<String> describe(Snapshot snapshot);

    /** Queries a trusted project's build tool again, ignoring any cached answer. Returns the error messages. */
    List<String> askAgain(Snapshot snapshot, BooleanSupplier cancelled);
}
