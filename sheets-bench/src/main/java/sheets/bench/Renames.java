package sheets.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Makes random renames in a copy of some source, compiles it with javac after each, and then undoes them all. */
public final class Renames {
    private static final int RENAMES = 50;
    private static final Pattern RECORD =
            Pattern.compile("\\{\"id\":\"(\\w+)\",\"kind\":\"(\\w+)\",\"name\":\"(.*?)\".*?\"address\":\"(.*?)\"");
    private static final Pattern VARIABLE =
            Pattern.compile("\\b(?:int|long|boolean|char|[A-Z]\\w*) ([a-z]\\w*)(?=,|\\)| =)");
    private static final List<String> SORTS = List.of("type", "method", "method", "field", "constant", "variable");

    private final String launcher;
    private final Path root;
    private final Random random;
    private final List<Double> seconds = new ArrayList<>();

    private int refused;

    private record Outcome(int status, String output) {}

    private Renames(String launcher, Path root, long seed) {
        this.launcher = launcher;
        this.root = root;
        random = new Random(seed);
    }

    /** The arguments are the launcher, a folder of Java source that needs only the JDK, and perhaps a seed. */
    public static void main(String[] args) throws InterruptedException {
        try (Corpus corpus = Corpus.copyOf(Path.of(args[1]))) {
            new Renames(args[0], corpus.root(), args.length > 2 ? Long.parseLong(args[2]) : 1).run();
        } catch (IOException failure) {
            System.err.println("bench: " + failure.getMessage());
            System.exit(1);
        }
    }

    private void run() throws IOException, InterruptedException {
        Map<Path, String> original = sources();
        compile("before any rename");
        sheets("sync");
        int attempts = 0;
        while (seconds.size() < RENAMES) {
            if (++attempts > 10 * RENAMES) {
                throw new IOException("only " + seconds.size() + " of " + attempts + " renames were accepted.");
            }
            attempt(attempts);
        }
        for (int step = 0; step < RENAMES; step++) {
            sheets("undo");
        }
        sheets("check");
        if (!sources().equals(original)) {
            throw new IOException("undo did not restore every byte.");
        }
        Collections.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "%d renames compiled, and undo restored every byte. %d more were refused. Median %.1f s, longest %.1f s.%n",
                RENAMES,
                refused,
                seconds.get(RENAMES / 2),
                seconds.get(RENAMES - 1));
    }

    /** One new name in three is that of a neighbour, so that clashes and captures come up. */
    private void attempt(int serial) throws IOException, InterruptedException {
        String sort = pick(SORTS);
        List<MatchResult> all = RECORD.matcher(
                        sheets("query", "kind:" + (sort.equals("variable") ? "method" : sort), "--json"))
                .results()
                .toList();
        if (all.isEmpty()) {
            return;
        }
        int index = random.nextInt(all.size());
        String address = all.get(index).group(4);
        String name = random.nextInt(3) == 0
                ? all.get(Math.floorMod(index + random.nextInt(9) - 4, all.size()))
                        .group(3)
                : (sort.equals("type") ? "Renamed" : "renamed") + serial;
        List<String> command = new ArrayList<>(List.of(launcher, "-C", root.toString(), "rename", address, name));
        if (sort.equals("variable")) {
            List<String> variables = VARIABLE.matcher(sheets("show", address).replaceAll("(?s)/\\*.*?\\*/", ""))
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            if (variables.isEmpty()) {
                return;
            }
            command.addAll(List.of("--from", pick(variables)));
        }
        String what = String.join(" ", command.subList(3, command.size()));
        long start = System.nanoTime();
        Outcome outcome = execute(command);
        if (outcome.status() == 0) {
            seconds.add((System.nanoTime() - start) / 1e9);
            System.err.println(what);
            compile("after " + what);
        } else if (outcome.output().contains("Nothing was changed")) {
            refused++;
            System.err.println(what + ": " + outcome.output().strip());
        } else {
            throw new IOException(what + " failed:\n" + outcome.output());
        }
    }

    private String pick(List<String> items) {
        return items.get(random.nextInt(items.size()));
    }

    private void compile(String when) throws IOException {
        Path classes = Files.createDirectories(root.resolveSibling("classes"));
        List<String> args =
                new ArrayList<>(List.of("-proc:none", "-nowarn", "-encoding", "ISO-8859-1", "-d", classes.toString()));
        sources().keySet().forEach(file -> args.add(file.toString()));
        var messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, args.toArray(String[]::new));
        Corpus.delete(classes);
        if (status != 0) {
            throw new IOException("the source does not compile " + when + ":\n" + messages.toString(UTF_8));
        }
    }

    private Map<Path, String> sources() throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        for (Path file : Corpus.filesIn(root)) {
            if (!file.startsWith(root.resolve(".sheets"))) {
                sources.put(file, Files.readString(file, ISO_8859_1));
            }
        }
        return sources;
    }

    private String sheets(String... args) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher, "-C", root.toString()));
        command.addAll(List.of(args));
        Outcome outcome = execute(command);
        if (outcome.status() != 0) {
            throw new IOException(String.join(" ", args) + " failed:\n" + outcome.output());
        }
        return outcome.output();
    }

    private static Outcome execute(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), output);
    }
}
