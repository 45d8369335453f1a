package sheets.java.run;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.tool.Clue;
import sheets.core.tool.Clue.Sort;
import sheets.java.project.JavaFile;
import sheets.java.split.JavaKinds;
import sheets.java.split.TypeName;

/** Finds the project's code in what javac, Maven, Gradle and the JVM print. */
final class OutputReader {
    private static final String NAME = "[\\p{javaJavaIdentifierPart}]++";
    private static final String DOTTED = "[\\p{javaJavaIdentifierPart}.]+";
    private static final Pattern DIAGNOSTIC = Pattern.compile(
            "\\s*(?:\\[([\\w:]+)]\\s*)*(.+?\\.java):\\[?(\\d{1,9})(?:[,:]\\d+)?]?:?\\s+(?:(error|warning): )?(.*)");
    private static final Pattern FRAME = Pattern.compile(
            "\\bat\\s+(?:[^\\s/(]*/){0,2}(" + DOTTED + ")\\.([^\\s.(]++)\\s?\\(([^:()]*)(?::(\\d{1,9}))?\\)");
    private static final Pattern THROWN =
            Pattern.compile("(?<![\\w.$])(?:[a-z]\\w*+\\.)+[\\w$]*(?:Exception|Error|Throwable|Failure)\\b(?::.*|$)");
    private static final Pattern SUREFIRE = Pattern.compile("(?:\\[ERROR] )?(?:(" + NAME + ")\\S*\\((" + DOTTED
            + ")\\)|(" + DOTTED + ")\\.(" + NAME + ").*?)\\s.*Time elapsed.*<<< (?:FAILURE|ERROR)!");
    private static final Pattern SUREFIRE_SUMMARY = Pattern.compile(
            "\\[ERROR] {2,}(?:Run \\d+: )?(?:\\S+>)??(" + DOTTED + ")\\.(" + NAME + "):(\\d{1,9})\\S* ?(.*)");
    private static final Pattern GRADLE = Pattern.compile("(" + DOTTED + ") > (.*) FAILED");
    private static final Pattern GRADLE_CAUSE = Pattern.compile("\\s+(\\S.*) at (" + NAME + ")\\.java:(\\d{1,9})");

    private static final Pattern REASON = Pattern.compile(
            "(?:\\[ERROR] (?=Failed to execute goal |dependency: )|> (?=Could not (?:resolve|find|get) )|(?=Execution failed for task ))(.*?)(?: -> \\[Help \\d+])?");

    private final Snapshot snapshot;
    private final Map<String, List<JavaFile>> byName = new HashMap<>();
    private final List<Clue> clues = new ArrayList<>();
    private String thrown = "";

    OutputReader(Snapshot snapshot) {
        this.snapshot = snapshot;
        for (JavaFile file : JavaFile.allIn(snapshot)) {
            Stream.concat(Stream.of(stemOf(file.path())), file.types().stream())
                    .distinct()
                    .forEach(name -> byName.computeIfAbsent(name, any -> new ArrayList<>())
                            .add(file));
        }
    }

    static boolean mayHoldClue(String line) {
        return line.contains(".java:")
                || REASON.matcher(line).matches()
                || line.contains("<<< ")
                || line.endsWith(" FAILED")
                || line.startsWith("[ERROR]  ")
                || line.strip().startsWith("symbol:")
                || (line.contains("at ") && FRAME.matcher(line).find())
                || THROWN.matcher(line).find();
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

    List<Clue> read(List<String> lines) {
        for (String line : lines) {
            boolean known = FRAME.matcher(line).find() ? frames(line) : failedTest(line) || diagnostic(line);
            Matcher headline = THROWN.matcher(line);
            if (!known && headline.find()) {
                thrown = headline.group();
            } else if (!known) {
                addSymbol(line);
            }
        }
        return clues;
    }

    private boolean diagnostic(String line) {
        Matcher found = DIAGNOSTIC.matcher(line);
        if (!found.matches()) {
            return false;
        }
        String level = Objects.requireNonNullElse(found.group(4), Objects.toString(found.group(1), "error"));
        Sort sort = level.matches("(?i)warn.*|info") ? Sort.WARNING : Sort.ERROR;
        String path = "/" + found.group(2).replace('\\', '/').replaceFirst("^\\./", "");
        int number = Integer.parseInt(found.group(3));
        // A log from another machine has other folders above the project. A relative path may be from a module.
        byName.getOrDefault(stemOf(path), List.of()).stream()
                .filter(file -> path.endsWith("/" + file.path()) || ("/" + file.path()).endsWith(path))
                .max(Comparator.comparingInt(
                        file -> path.endsWith("/" + file.path()) ? file.path().length() : 0))
                .ifPresent(file -> clues.add(new Clue(sort, onLine(file, number).id(), number, found.group(5))));
        return true;
    }

    /** Which symbol cannot be found is on a line of its own. */
    private void addSymbol(String line) {
        int symbol = line.indexOf(" symbol: ");
        Clue last = clues.isEmpty() ? null : clues.get(clues.size() - 1);
        if (symbol >= 0 && last != null && last.message().equals("cannot find symbol")) {
            String message = last.message() + ": "
                    + line.substring(symbol + " symbol: ".length()).strip();
            clues.set(clues.size() - 1, new Clue(last.sort(), last.fragment(), last.line(), message));
        }
    }

    private boolean failedTest(String line) {
        Matcher found = SUREFIRE.matcher(line);
        if (line.contains("<<< ") && found.matches()) {
            boolean old = found.group(1) != null;
            add(Sort.FAILED_TEST, found.group(old ? 2 : 3), found.group(old ? 1 : 4), 0, "");
        } else if (found.usePattern(SUREFIRE_SUMMARY).matches()) {
            add(
                    Sort.FAILED_TEST,
                    found.group(1),
                    found.group(2),
                    Integer.parseInt(found.group(3)),
                    found.group(4).replaceFirst("^» ", ""));
        } else if (found.usePattern(GRADLE).matches()) {
            for (String part : found.group(2).split(" > ", -1)) {
                add(Sort.FAILED_TEST, found.group(1), part.replaceFirst("[(\\[].*", ""), 0, "");
            }
        } else if (found.usePattern(GRADLE_CAUSE).matches()) {
            add(Sort.FAILED_TEST, found.group(2), "", Integer.parseInt(found.group(3)), found.group(1));
        } else {
            return false;
        }
        return true;
    }

    private boolean frames(String line) {
        FRAME.matcher(line)
                .results()
                .forEach(frame -> add(
                        Sort.FRAME,
                        frame.group(1),
                        frame.group(2),
                        frame.group(4) == null ? 0 : Integer.parseInt(frame.group(4)),
                        thrown));
        return true;
    }

    /**
     * The line is believed if the method is on it. Otherwise the code has changed since, and the name is all there is.
     *
     * @param type a binary name, perhaps without its package
     * @param method empty text if it is not known
     */
    private void add(Sort sort, String type, String method, int line, String message) {
        List<String> nest = List.of(type.substring(type.lastIndexOf('.') + 1).split("\\$", -1));
        String name = method.equals("<init>")
                ? nest.get(nest.size() - 1)
                : method.replaceFirst("^lambda\\$(.*)\\$\\d+$", "$1");
        // What a constructor or an initializer runs may stand in a field, and a local class stands in its method.
        boolean anywhere = method.isEmpty() || method.startsWith("lambda$null$") || type.matches(".*\\$\\d.*");
        boolean constructs = method.matches("<.*|lambda\\$(new|static)\\$.*");
        List<JavaFile> files = filesOf(type, nest.get(0));
        for (JavaFile file : line > 0 ? files : List.<JavaFile>of()) {
            Fragment there = onLine(file, line);
            boolean couldBe = anywhere || (constructs && !there.kind().is(JavaKinds.METHOD));
            if (there.name().equals(name) || (couldBe && !there.id().equals(file.id()))) {
                clues.add(new Clue(sort, there.id(), line, message));
                return;
            }
        }
        files.stream()
                .flatMap(file -> snapshot.fragmentsOf(file.id()).stream())
                .filter(member -> member.kind().role() == Kind.Role.ROUTINE
                        && member.name().equals(name))
                .max(Comparator.comparing(
                        member -> member.owner().orElseThrow().name().equals(nest.get(nest.size() - 1))))
                .ifPresent(member -> clues.add(new Clue(sort, member.id(), 0, message)));
    }

    private List<JavaFile> filesOf(String type, String outermost) {
        String qualifier = TypeName.qualifierOf(type);
        if (byName.containsKey(qualifier)) {
            // Surefire sums up a nested class as Outer.Inner.
            return byName.get(qualifier);
        }
        return byName.getOrDefault(outermost, List.of()).stream()
                .filter(file -> qualifier.isEmpty() || file.packageName().equals(qualifier))
                .toList();
    }

    /** The innermost, or the file itself. */
    private Fragment onLine(JavaFile file, int line) {
        List<Fragment> all = snapshot.fragmentsOf(file.id());
        Fragment found = all.get(0);
        for (Fragment fragment : all) {
            if (fragment.place()
                    .filter(place -> place.line() <= line && line <= place.endLine())
                    .isPresent()) {
                found = fragment;
            }
        }
        return found;
    }

    private static String stemOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1, path.length() - ".java".length());
    }
}
