package sheets.java.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.tool.Clue;
import sheets.core.tool.Clue.Sort;

/** Finds references to the project's code in the output of compilers, Maven, Gradle and the JVM. */
final class BuildOutputParser {
    private static final Pattern DIAGNOSTIC = Pattern.compile(
            "\\s*(?<labels>(?:(?:##)?\\[[\\w:.]+]\\s*)*+)(?<path>.+?\\.java):"
                    + "\\[?(?<line>\\d{1,9})(?:[,:]\\d+)?(?:]\\s*$|]?:?\\s+(?:(?<level>error|warning): )?(?<message>.*))");
    private static final Pattern ECLIPSE_DIAGNOSTIC =
            Pattern.compile("\\d+\\. (ERROR|WARNING) in (.+\\.java) \\(at line (\\d{1,9})\\)");
    private static final Pattern WARNING = Pattern.compile("(?i)\\[(?:warn\\w*|info)]");
    private static final Pattern THROWN =
            Pattern.compile("(?<![\\w.$])(?:[a-z]\\w*+\\.)+[\\w$]*(?:Exception|Error|Throwable|Failure)\\b(?::.*|$)");

    private static final Pattern REASON = Pattern.compile(
            "(?:\\[ERROR] (?=Failed to execute goal |dependency: )|> (?=Could not (?:resolve|find|get) |No tests found )|(?=Execution failed for task ))(.*?)(?: -> \\[Help \\d+])?");

    /** Eclipse's compiler, which Tycho uses, prints the code and a line of carets before its message. */
    private static final int LINES_TO_ECLIPSE_MESSAGE = 3;

    private final ConsoleLinkFragmentResolver code;
    private final List<String> lines;
    private final boolean withLibraryFrames;
    private final Progress progress;
    private final List<Clue> clues = new ArrayList<>();

    BuildOutputParser(Snapshot snapshot, List<String> lines, boolean withLibraryFrames) {
        this.withLibraryFrames = withLibraryFrames;
        progress = withLibraryFrames ? snapshot.progress() : Progress.UNSEEN;
        code = new ConsoleLinkFragmentResolver(snapshot);
        this.lines = lines;
    }

    static boolean mayHoldClue(String line) {
        return line.contains(".java:")
                || line.contains(".java (at line ")
                || REASON.matcher(line).matches()
                || TestFailureParser.startsFailure(line)
                || line.contains("symbol:")
                || !ParsedStackFrame.allIn(line).isEmpty()
                || THROWN.matcher(line).find();
    }

    static int linesOfMessageAfter(String line) {
        if (TestFailureParser.startsFailure(line) || line.stripTrailing().endsWith(":")) {
            return MultilineMessageJoiner.MOST_LINES;
        }
        return line.contains(".java:[") || line.contains(".java (at line ") ? LINES_TO_ECLIPSE_MESSAGE : 0;
    }

    /** Gradle names the task first, and then the cause. */
    static Optional<String> reasonOfFailure(List<String> lines) {
        return lines.stream()
                .map(REASON::matcher)
                .filter(Matcher::matches)
                .map(found -> found.group(1))
                .distinct()
                .limit(2)
                .reduce((first, second) -> first + " " + second);
    }

    List<Clue> read() {
        var tests = new TestFailureParser(code, lines);
        String thrown = "";
        for (int index = 0; index < lines.size(); index++) {
            progress.report(index, lines.size());
            String line = lines.get(index);
            Optional<Clue> failure = tests.failureAt(index);
            List<ParsedStackFrame> frames = ParsedStackFrame.allIn(line);
            Matcher headline = THROWN.matcher(line);
            failure.ifPresent(clues::add);
            if (failure.isPresent() || diagnosticAt(index, !frames.isEmpty())) {
                continue;
            }
            if (!frames.isEmpty()) {
                String message = thrown;
                frames.forEach(frame -> frame.in(code)
                        .or(() -> withLibraryFrames ? code.inLibrary(frame) : Optional.empty())
                        .ifPresent(place -> clues.add(place.as(Sort.FRAME, message))));
            } else if (headline.find()) {
                String text = headline.group().strip();
                thrown = text.endsWith(":") ? MultilineMessageJoiner.of(text, lines, index + 1) : text;
            } else {
                addSymbol(line);
            }
        }
        return clues;
    }

    private boolean diagnosticAt(int index, boolean hasFrame) {
        String line = lines.get(index);
        Matcher found = ECLIPSE_DIAGNOSTIC.matcher(line);
        if (line.contains(" (at line ") && found.find()) {
            Sort sort = found.group(1).equals("ERROR") ? Sort.ERROR : Sort.WARNING;
            code.inFile(found.group(2), Integer.parseInt(found.group(3)))
                    .ifPresent(place -> clues.add(place.as(sort, eclipseMessageAfter(index))));
            return true;
        } else if (hasFrame
                || !line.contains(".java:")
                || !found.usePattern(DIAGNOSTIC).matches()) {
            return false;
        }
        String level = found.group("level");
        String path = found.group("path");
        boolean warns = level != null
                ? level.equals("warning")
                : WARNING.matcher(found.group("labels") + path).find();
        String message = Objects.requireNonNullElseGet(found.group("message"), () -> eclipseMessageAfter(index));
        int number = Integer.parseInt(found.group("line"));
        // A relative path may follow an unknown prefix. Require a level there, since a log line can look the same.
        code.inFile(path, number)
                .or(() -> level == null
                        ? Optional.empty()
                        : code.inFile(path.substring(path.lastIndexOf(' ') + 1), number))
                .ifPresent(place -> clues.add(place.as(warns ? Sort.WARNING : Sort.ERROR, message.strip())));
        return true;
    }

    private String eclipseMessageAfter(int index) {
        int at = index + LINES_TO_ECLIPSE_MESSAGE;
        return at < lines.size() && lines.get(at - 1).stripTrailing().endsWith("^")
                ? lines.get(at).replaceFirst("^\\s*\\[\\w+]", "").strip()
                : "";
    }

    /** Appends the symbol to a "cannot find symbol" error. javac prints it on a separate line. */
    private void addSymbol(String line) {
        int symbol = line.indexOf("symbol: ");
        Clue last = clues.isEmpty() ? null : clues.get(clues.size() - 1);
        if (symbol >= 0 && last != null && last.message().equals("cannot find symbol")) {
            String message = last.message() + ": "
                    + line.substring(symbol + "symbol: ".length()).strip();
            clues.set(clues.size() - 1, new Clue(last.sort(), last.fragment(), last.line(), message));
        }
    }
}
