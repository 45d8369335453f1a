package sheets.bench;

import static sheets.bench.SheetsProcessLauncher.outputOf;
import static sheets.bench.SheetsProcessLauncher.warn;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Scores {@code sheets log} and {@code git log -L} against CodeTracker's method oracle, commit by commit, and times
 * both. For each method the commands run one after the other, so that other load on the machine slows them alike.
 */
public final class MethodLogScorer {
    private final SheetsProcessLauncher launcher;
    private final Map<String, Score> scores = new LinkedHashMap<>();
    private final Map<String, List<Double>> seconds = new LinkedHashMap<>();

    /** A method of the oracle, as Sheets finds it. */
    private record Method(String id, String range, Set<String> commits) {}

    private record Score(int right, int listed, int expected) {
        Score plus(Score other) {
            return new Score(right + other.right, listed + other.listed, expected + other.expected);
        }
    }

    private MethodLogScorer(SheetsProcessLauncher launcher) {
        this.launcher = launcher;
    }

    /** Arguments: the launcher, a folder of the oracle's JSON files, and clones as {@code NAME=FOLDER}, by its names. */
    public static void main(String[] args) throws IOException, InterruptedException {
        var scorer = new MethodLogScorer(new SheetsProcessLauncher(args[0]));
        Map<String, List<JsonObject>> byCommit = new TreeMap<>();
        try (Stream<Path> files = Files.walk(Path.of(args[1]))) {
            for (Path file :
                    files.filter(it -> it.toString().endsWith(".json")).sorted().toList()) {
                JsonObject method =
                        JsonParser.parseString(Files.readString(file)).getAsJsonObject();
                byCommit.computeIfAbsent(text(method, "startCommitId"), any -> new ArrayList<>())
                        .add(method);
            }
        }
        for (String argument : List.of(args).subList(2, args.length)) {
            String[] nameAndClone = argument.split("=", 2);
            for (var start : byCommit.entrySet()) {
                if (text(start.getValue().get(0), "repositoryName").equals(nameAndClone[0])) {
                    scorer.score(nameAndClone[1], start.getKey(), start.getValue());
                }
            }
        }
        scorer.print();
    }

    private void score(String clone, String commit, List<JsonObject> oracle) throws IOException, InterruptedException {
        Path project = Files.createTempDirectory("sheets-log");
        try {
            outputOf("git", "clone", "--quiet", "--shared", "--no-checkout", clone, project.toString());
            outputOf("git", "-C", project.toString(), "checkout", "--quiet", "--detach", commit);
            List<Method> methods = new ArrayList<>();
            for (JsonObject entry : oracle) {
                find(project, entry)
                        .ifPresentOrElse(methods::add, () -> warn("Not a fragment: " + text(entry, "functionKey")));
            }
            for (Method method : methods) {
                timed("sheets log", launcher.command(project, "log", method.id(), "--json"));
            }
            launcher.whileServing(project, () -> {
                for (Method method : methods) {
                    compare(project, method);
                }
            });
        } finally {
            TempSourceTree.delete(project);
        }
    }

    private Optional<Method> find(Path project, JsonObject entry) throws IOException, InterruptedException {
        Set<String> commits = entry.getAsJsonArray("expectedChanges").asList().stream()
                .map(change -> text(change.getAsJsonObject(), "commitId"))
                .collect(Collectors.toSet());
        int line = entry.get("functionStartLine").getAsInt();
        return launcher.sheets(project, "query", "--json", "kind:method name:" + text(entry, "functionName")).stream()
                .map(it -> JsonParser.parseString(it).getAsJsonObject())
                .filter(it -> text(it, "file").equals(text(entry, "filePath")))
                .filter(it -> it.get("line").getAsInt() <= line
                        && line <= it.get("endLine").getAsInt())
                .findFirst()
                .map(it -> new Method(
                        '@' + text(it, "id"),
                        text(it, "line") + ',' + text(it, "endLine") + ':' + text(it, "file"),
                        commits));
    }

    private void compare(Path project, Method method) throws IOException, InterruptedException {
        List<JsonObject> log =
                timed("sheets log, with a server", launcher.command(project, "log", method.id(), "--json")).stream()
                        .map(it -> JsonParser.parseString(it).getAsJsonObject())
                        .toList();
        timed("sheets show, with a server", launcher.command(project, "show", method.id()));
        List<String> gits = timed(
                "git log -L",
                List.of("git", "-C", project.toString(), "log", "--no-patch", "--format=%H", "-L" + method.range()));
        count("sheets log", method, log.stream().map(it -> text(it, "commit")));
        // The oracle leaves out changes to white space.
        count(
                "sheets log, without reformatted",
                method,
                log.stream()
                        .filter(it -> !it.get("change").toString().equals("[\"reformatted\"]"))
                        .map(it -> text(it, "commit")));
        count("git log -L", method, gits.stream().filter(line -> !line.isBlank()));
    }

    private List<String> timed(String name, List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        String output = outputOf(command.toArray(String[]::new));
        seconds.computeIfAbsent(name, any -> new ArrayList<>()).add((System.nanoTime() - start) / 1e9);
        return output.lines().toList();
    }

    private void count(String name, Method method, Stream<String> commits) {
        Set<String> listed = commits.collect(Collectors.toSet());
        int right = (int) listed.stream().filter(method.commits()::contains).count();
        scores.merge(name, new Score(right, listed.size(), method.commits().size()), Score::plus);
    }

    private void print() {
        List<Double> gits = seconds.getOrDefault("git log -L", List.of());
        System.out.printf(
                "%s. %d methods.%n%n| Command | Precision | Recall |%n|---|---|---|%n",
                BenchmarkRunner.machine(), gits.size());
        scores.forEach((name, score) -> System.out.printf(
                "| %s | %.1f%% of %d | %.1f%% of %d |%n",
                name,
                100.0 * score.right() / score.listed(),
                score.listed(),
                100.0 * score.right() / score.expected(),
                score.expected()));
        System.out.printf(
                "%n| Command | Median | Median ratio to git | Methods within twice git's time |%n|---|---|---|---|%n");
        seconds.forEach((name, times) -> {
            List<Double> ratios = IntStream.range(0, times.size())
                    .mapToObj(at -> times.get(at) / gits.get(at))
                    .toList();
            System.out.printf(
                    "| %s | %.2f s | %.1f | %d |%n",
                    name,
                    CommandTimer.medianOf(times),
                    CommandTimer.medianOf(ratios),
                    ratios.stream().filter(it -> it <= 2).count());
        });
    }

    private static String text(JsonObject object, String field) {
        return object.get(field).getAsString();
    }
}
