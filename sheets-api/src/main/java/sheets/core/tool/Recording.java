package sheets.core.tool;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import sheets.core.model.FragmentId;

/**
 * The calls of the project's own code that a test or a program made.
 *
 * @param calls in order of entry
 * @param isCut whether there were more calls than were asked for
 * @param succeeded whether the test passed, or the program ended with status 0
 */
public record Recording(List<Call> calls, boolean isCut, boolean succeeded) {
    /**
     * One call. Values are written as in Java, and long ones are cut.
     *
     * @param depth how many recorded calls of its thread enclose it
     * @param arguments by the names of the parameters, in order
     * @param result empty if it returns nothing, threw, or never ended
     * @param isFirstThrow whether what it threw did not come from a recorded call inside it
     */
    public record Call(
            FragmentId method,
            int depth,
            String thread,
            Map<String, String> arguments,
            Optional<String> result,
            Optional<String> thrown,
            boolean isFirstThrow) {
        /** What follows the method's name, such as {@code (cents=900) returned 810}. */
        public String describe() {
            return arguments.entrySet().stream()
                            .map(it -> it.getKey() + "=" + it.getValue())
                            .collect(Collectors.joining(", ", "(", ")"))
                    + thrown.map(" threw "::concat)
                            .or(() -> result.map(" returned "::concat))
                            .orElse("");
        }
    }
}
