package sheets.java.run;

import java.util.List;
import java.util.regex.Pattern;

/** Joins a message that goes on over several lines, as those of AssertJ, Hamcrest and Mockito do. */
final class MultilineMessageJoiner {
    static final int MOST_LINES = 40;

    private static final int LONGEST = 600;
    private static final Pattern TOOL_LINE = Pattern.compile(
            "\\[(?:INFO|WARNING|WARN|ERROR)]|> Task :|\\d+ tests? completed|Tests run: |FAILURE: |Results ?:");

    private static final Pattern PLACE_IN_MESSAGE = Pattern.compile("(?: {4})?(?:-> at |at [\\w$]+\\.[\\w$]+\\()");

    private MultilineMessageJoiner() {}

    /** Whether a line is Maven's or Gradle's own output, which ends the preceding message and stack trace. */
    static boolean isFromTheTool(String line) {
        return TOOL_LINE.matcher(line).lookingAt();
    }

    /** Whether a line is in the stack trace. Soft assertions and Mockito also print frames in the message. */
    static boolean isInTrace(String line) {
        return !ParsedStackFrame.allIn(line).isEmpty()
                && !PLACE_IN_MESSAGE.matcher(line).lookingAt();
    }

    /** The text {@code start}, and the lines from {@code next} up to the stack trace or the tool's next line, on one line. */
    static String of(String start, List<String> lines, int next) {
        var message = new StringBuilder(start);
        for (String line : lines.subList(next, Math.min(lines.size(), next + MOST_LINES))) {
            if (isInTrace(line) || isFromTheTool(line) || TestFailureParser.startsFailure(line)) {
                break;
            } else if (ParsedStackFrame.allIn(line).isEmpty()) {
                message.append(' ').append(line);
            }
        }
        String text = message.toString().strip().replaceAll("\\s+", " ");
        return text.length() > LONGEST ? text.substring(0, LONGEST) + "…" : text;
    }
}
