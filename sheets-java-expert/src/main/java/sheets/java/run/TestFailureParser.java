package sheets.java.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.tool.Clue;
import sheets.java.run.ConsoleLinkFragmentResolver.Location;

/** Reads the failed tests that Surefire and Gradle report. */
final class TestFailureParser {
    private static final String NAME = "[\\p{javaJavaIdentifierPart}]++";
    private static final String DOTTED = "[\\p{javaJavaIdentifierPart}.]+";

    private static final Pattern SUREFIRE = Pattern.compile(
            "(?:\\[ERROR] +)?(?!Tests run: |\\[ERROR])(\\S.*?)\\s(?:--)?\\s*Time elapsed.*<<< (?:FAILURE|ERROR)!\\s*");
    private static final Pattern CLASS_THEN_METHOD = Pattern.compile("(" + DOTTED + ")\\.(" + NAME + ")");
    private static final Pattern METHOD_THEN_CLASS = Pattern.compile("(" + NAME + ")(?:\\[.*])?\\((" + DOTTED + ")\\)");
    private static final Pattern SUREFIRE_SUMMARY = Pattern.compile("\\[ERROR] {2,}(?:Run \\d+: )?(?:[^\\s>]+>)??("
            + DOTTED + ")\\.(" + NAME + ")(?::(\\d{1,9})\\S*)?(?: +(?:» )?(.*))?");
    private static final Pattern GRADLE = Pattern.compile("([^>\\s].*? > .*) FAILED(?: \\([\\d.]+m?s\\))?\\s*");
    private static final Pattern GRADLE_CAUSE = Pattern.compile("\\s+(\\S.*) at (" + NAME + ")\\.java:(\\d{1,9})\\s*");

    /** Assertion error class names, which add nothing to the message. */
    private static final Pattern ASSERTION =
            Pattern.compile("^[\\w.$]+\\.\\w*(?:Assertion\\w*Error|ComparisonFailure|FailuresError): (?=\\S)");

    private final ConsoleLinkFragmentResolver code;
    private final List<String> lines;

    TestFailureParser(ConsoleLinkFragmentResolver code, List<String> lines) {
        this.code = code;
        this.lines = lines;
    }

    /** Whether a line names a failed test, whose message may follow. */
    static boolean startsFailure(String line) {
        return (line.contains("<<< ") && SUREFIRE.matcher(line).matches())
                || (line.contains(" FAILED") && GRADLE.matcher(line).matches())
                || (line.startsWith("[ERROR]  ")
                        && SUREFIRE_SUMMARY.matcher(line).matches());
    }

    /** The failure that starts on a line, if its test is in the project. */
    Optional<Clue> failureAt(int index) {
        String line = lines.get(index);
        Matcher found = SUREFIRE.matcher(line);
        if (line.contains("<<< ") && found.matches()) {
            return surefire(found.group(1).strip(), index + 1);
        } else if (found.usePattern(SUREFIRE_SUMMARY).matches()) {
            String message = MultilineMessageJoiner.of(Objects.toString(found.group(4), ""), lines, index + 1);
            return code.inClass(found.group(1), found.group(2), Integer.parseInt(Objects.toString(found.group(3), "0")))
                    .map(test -> test.as(Clue.Sort.FAILED_TEST, message));
        } else if (line.contains(" FAILED") && found.usePattern(GRADLE).matches()) {
            return gradle(List.of(found.group(1).split(" > ", -1)), index + 1);
        } else if (line.contains(".java:") && found.usePattern(GRADLE_CAUSE).matches()) {
            // If a failure heading precedes this line, the failure was already read there.
            return lines.subList(Math.max(0, index - MultilineMessageJoiner.MOST_LINES), index).stream()
                            .anyMatch(TestFailureParser::startsFailure)
                    ? Optional.empty()
                    : placeOf(found).map(test -> test.as(Clue.Sort.FAILED_TEST, found.group(1)));
        }
        return Optional.empty();
    }

    /** @param name as in {@code shop.CartTest.adds(int)[2]} or {@code adds(shop.CartTest)}, or a class, or a display name */
    private Optional<Clue> surefire(String name, int next) {
        Matcher modern = CLASS_THEN_METHOD.matcher(name);
        Matcher old = METHOD_THEN_CLASS.matcher(name);
        String type = name;
        String method = "";
        if (old.matches()) {
            type = old.group(2);
            method = old.group(1);
        } else if (modern.lookingAt() && code.ofClass(name).isEmpty()) {
            type = modern.group(1);
            method = modern.group(2);
        }
        return testOf(type, List.of(method), traceFrom(next))
                .map(test -> test.as(Clue.Sort.FAILED_TEST, messageFrom(next)));
    }

    /** @param path the class, any nested classes, the method and perhaps its arguments, each by its display name */
    private Optional<Clue> gradle(List<String> path, int next) {
        List<String> methods = path.stream()
                .skip(1)
                .map(part -> part.replaceFirst("[(\\[].*", ""))
                .toList();
        Matcher cause = GRADLE_CAUSE.matcher(next < lines.size() ? lines.get(next) : "");
        boolean isShort = cause.matches();
        List<Location> trace = isShort ? placeOf(cause).stream().toList() : traceFrom(next);
        String message = isShort ? cause.group(1) : messageFrom(next);
        return testOf(path.get(0), methods, trace).map(test -> test.as(Clue.Sort.FAILED_TEST, message));
    }

    /**
     * Tools name an inherited or nested test after the class that ran it, so the stack trace is the better guide.
     *
     * @param methods names that the test may have
     * @param trace the frames in the project, the outermost first
     */
    private Optional<Location> testOf(String type, List<String> methods, List<Location> trace) {
        Stream<Location> named = methods.stream().flatMap(method -> code.inClass(type, method, 0).stream());
        return trace.stream()
                .filter(frame -> methods.contains(frame.fragment().name()))
                .findFirst()
                .or(named::findFirst)
                .or(() -> trace.stream().findFirst())
                .or(() -> code.ofClass(type).filter(any -> methods.contains("")));
    }

    private List<Location> traceFrom(int start) {
        List<Location> trace = new ArrayList<>();
        boolean inTrace = false;
        for (String line : lines.subList(start, lines.size())) {
            List<ParsedStackFrame> frames = ParsedStackFrame.allIn(line);
            if (MultilineMessageJoiner.isFromTheTool(line) || startsFailure(line) || (inTrace && frames.isEmpty())) {
                break;
            }
            inTrace |= MultilineMessageJoiner.isInTrace(line);
            frames.forEach(frame -> frame.in(code).ifPresent(trace::add));
        }
        Collections.reverse(trace);
        return trace;
    }

    private String messageFrom(int start) {
        return ASSERTION.matcher(MultilineMessageJoiner.of("", lines, start)).replaceFirst("");
    }

    private Optional<Location> placeOf(Matcher gradleCause) {
        return code.inClass(gradleCause.group(2), "", Integer.parseInt(gradleCause.group(3)));
    }
}
