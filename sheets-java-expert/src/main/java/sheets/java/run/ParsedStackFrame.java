package sheets.java.run;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A frame of a stack trace or a thread dump.
 *
 * @param type a binary name
 * @param line 0 if the frame has none
 */
record ParsedStackFrame(String type, String method, int line) {
    private static final String CALL =
            "(\\p{javaJavaIdentifierStart}[\\p{javaJavaIdentifierPart}.]*)\\.([^\\s.()]++)\\s?";

    private static final Pattern AFTER_AT =
            Pattern.compile("\\bat\\s+(?:[^\\s/(]*/){0,2}" + CALL + "\\([^:()]*(?::(\\d{1,9}))?\\)");

    /** The thread dumps of jcmd and Flight Recorder have no "at", so only a frame with a line counts. */
    private static final Pattern ALONE = Pattern.compile("(?<![\\p{javaJavaIdentifierPart}.])" + CALL
            + "\\((?:[^:()]*\\.java:(?=\\d+\\))|[^()]*\\)\\s+line: )(\\d{1,9})");

    static List<ParsedStackFrame> allIn(String line) {
        if (line.indexOf('(') < 0) {
            return List.of();
        }
        List<ParsedStackFrame> frames = line.contains("at") ? find(AFTER_AT, line) : List.of();
        return frames.isEmpty() && (line.contains(".java:") || line.contains(" line: ")) ? find(ALONE, line) : frames;
    }

    Optional<ConsoleLinkFragmentResolver.Location> in(ConsoleLinkFragmentResolver code) {
        return code.inClass(type, method, line);
    }

    private static List<ParsedStackFrame> find(Pattern form, String line) {
        return form.matcher(line).results().map(ParsedStackFrame::of).toList();
    }

    private static ParsedStackFrame of(MatchResult frame) {
        return new ParsedStackFrame(
                frame.group(1), frame.group(2), Integer.parseInt(Objects.toString(frame.group(3), "0")));
    }
}
