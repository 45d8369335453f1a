package sheets.core.tool;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import sheets.core.model.FragmentId;

/** A program under a debugger. The snapshot that started it must stay open. Use it on one thread at a time. */
public interface DebugSession extends AutoCloseable {
    /**
     * Where to stop.
     *
     * @param line a line of the fragment's file, or empty for the fragment's first line that has code
     */
    record Breakpoint(FragmentId fragment, OptionalInt line) {}

    /** A thread that has stopped at a breakpoint. It is valid until the next {@link #resume}. */
    interface Stop {
        FragmentId fragment();

        /** The line in the fragment's file. */
        int line();

        String thread();

        /** The addresses of the methods on the stack, the innermost first. */
        List<String> stack();

        /** The visible variables, with their values as text. Making those runs none of the project's code. */
        Map<String, String> variables();

        /**
         * Evaluates an expression as if it were written at the stop, and returns its value as text.
         *
         * @throws sheets.core.model.Refusal if it does not compile, throws an exception, or does not end in time
         */
        String evaluate(String expression, Duration limit);
    }

    /**
     * Adds a breakpoint.
     *
     * @return false if there is no code at that place
     */
    boolean add(Breakpoint breakpoint);

    /**
     * Lets the program go on, and waits until it stops. It gives up when the snapshot is abandoned.
     *
     * @return empty once the program has ended
     */
    Optional<Stop> resume();

    /** After the program has ended, whether its tests passed or its status was 0. True for an attached program. */
    boolean succeeded();

    /** Ends a program that was launched, and leaves one that was attached to running. */
    @Override
    void close();
}
