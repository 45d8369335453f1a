package sheets.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Retypes calls in the largest files of a project. A copy of the project gets the same keys, even if its packages are
 * renamed. The results are lines of the form {@code name number}, with times in milliseconds.
 */
final class BenchmarkKeystrokeScript {
    private static final int FILES = 8;
    private static final int CALLS_PER_FILE = 10;
    private static final int ERRORS_PER_FILE = 3;

    /** A one-line statement that calls a method of a variable. The groups are the variable and the method. */
    private static final Pattern CALL =
            Pattern.compile("(?m)^[ \t]+(?:\\w[^=\n]* = |return )?([a-z]\\w*)\\.([a-z]\\w+)\\(.*\\);$");

    private record Source(Path file, String text, List<MatchResult> calls) {}

    private final List<Source> sources = new ArrayList<>();
    private final List<String> results = new ArrayList<>();
    private int mistakes;

    BenchmarkKeystrokeScript(Path project) throws IOException {
        Map<String, Path> byName = new TreeMap<>();
        TempSourceTree.filesIn(project.resolve("src")).stream()
                .sorted()
                .forEach(file -> byName.putIfAbsent(className(file), file));
        Comparator<Path> largestFirst =
                Comparator.comparingLong(file -> -file.toFile().length());
        for (Path file : byName.values().stream().sorted(largestFirst).toList()) {
            if (sources.size() < FILES) {
                String text = Files.readString(file, ISO_8859_1);
                var calls = new ArrayList<>(CALL.matcher(text).results().toList());
                Collections.shuffle(calls, new Random(1));
                if (calls.size() >= CALLS_PER_FILE) {
                    sources.add(new Source(file, text, calls.subList(0, CALLS_PER_FILE)));
                }
            }
        }
        if (sources.isEmpty()) {
            throw new IOException(project + " has no file with " + CALLS_PER_FILE + " calls to retype.");
        }
    }

    /** Times every kind of request. The first completion is timed from {@code launch}, a {@link System#nanoTime}. */
    List<String> timeRequests(LanguageServerClient client, long launch) throws IOException, InterruptedException {
        int hits = 0;
        for (Source source : sources) {
            client.type(source.file(), source.text());
            for (MatchResult call : source.calls()) {
                long start = System.nanoTime();
                List<String> offered = complete(client, source, call);
                addTime(results.isEmpty() ? "first" : "completion", results.isEmpty() ? launch : start);
                hits += offered.stream().limit(3).anyMatch(call.group(2)::equals) ? 1 : 0;
            }
            for (MatchResult call : source.calls().subList(0, ERRORS_PER_FILE)) {
                long start = System.nanoTime();
                mistype(client, source, call);
                addTime("error", start);
            }
            client.type(source.file(), source.text());
            search(client, source);
        }
        results.add("memory " + client.peakMegabytes());
        for (Source source : sources) {
            // These letters fill the list of results in a project of any size, which a whole name does not.
            String letters = className(source.file()).replaceFirst("(?<=^...).*", "");
            timeSearch("letters", letters, () -> client.ask("workspace/symbol", Map.of("query", letters)));
        }
        results.add("hits " + 100.0 * hits / (sources.size() * CALLS_PER_FILE));

        return results;
    }

    /** Makes the edits from one number up to another, in three files. Every tenth is a mistake. */
    void edit(LanguageServerClient client, int from, int to) throws IOException, InterruptedException {
        for (int step = from; step < to; step++) {
            Source source = sources.get(step / CALLS_PER_FILE % Math.min(3, sources.size()));
            MatchResult call = source.calls().get(step % CALLS_PER_FILE);
            if (step % 10 == 9) {
                mistype(client, source, call);
            } else {
                complete(client, source, call);
            }
        }
    }

    private static List<String> complete(LanguageServerClient client, Source source, MatchResult call) {
        int caret = call.start(2) + 1;
        String text = source.text().substring(0, caret) + source.text().substring(call.end(2));
        client.type(source.file(), text);
        return client.completions(source.file(), text, caret);
    }

    private void mistype(LanguageServerClient client, Source source, MatchResult call)
            throws IOException, InterruptedException {
        String name = "unknown" + ++mistakes + "x";
        String text = source.text();
        client.type(source.file(), text.substring(0, call.start(1)) + name + text.substring(call.end(1)));
        client.awaitNotification(name);
    }

    private void search(LanguageServerClient client, Source source) {
        String name = className(source.file());
        timeSearch("symbols", name, () -> client.ask("workspace/symbol", Map.of("query", name)));
        var declaration = Pattern.compile("(?m)^[\\w ]*(?:class|interface|enum|record) (" + name + ")\\b")
                .matcher(source.text());
        if (declaration.find()) {
            int at = declaration.start(1);
            timeSearch(
                    "references",
                    name,
                    () -> client.askAt("textDocument/references", source.file(), source.text(), at));
        }
    }

    private void timeSearch(String kind, String name, Supplier<JsonArray> request) {
        long start = System.nanoTime();
        if (request.get().isEmpty()) {
            SheetsProcessLauncher.warn("bench: an answer with no " + kind + " for " + name + " is not counted");
        } else {
            addTime(kind, start);
        }
    }

    private void addTime(String name, long start) {
        results.add(name + " " + (System.nanoTime() - start) / 1e6);
    }

    private static String className(Path file) {
        return file.toFile().getName().replace(".java", "");
    }
}
