package sheets.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import sheets.bench.RandomRefactoringPicker.RefactoringKind;

/** Applies random refactorings to a copy of a project, runs its tests along the way, and then undoes them all. */
public final class RefactoringStressRunner {
    private static final int BETWEEN_TEST_RUNS = 25;
    private static final List<RefactoringKind> KINDS = List.of(RefactoringKind.values());

    private final CommandRunner sheets;
    private final Path root;
    private final Random random;
    private final List<Double> seconds = new ArrayList<>();
    private final Map<RefactoringKind, int[]> madeAndRefused = new EnumMap<>(RefactoringKind.class);

    record ProcessResult(int status, String output) {}

    interface CommandRunner {
        ProcessResult run(List<String> arguments) throws IOException, InterruptedException;
    }

    RefactoringStressRunner(CommandRunner sheets, Path root, long seed) {
        this.sheets = sheets;
        this.root = root;
        random = new Random(seed);
    }

    /** The arguments are the launcher, the project's folder, a count, a seed, and the words of the command that tests it. */
    public static void main(String[] args) throws InterruptedException {
        try (TempSourceTree corpus = TempSourceTree.copyOfProject(Path.of(args[1]))) {
            Path root = corpus.root();
            CommandRunner sheets = arguments ->
                    execute(root, new SheetsProcessLauncher(args[0]).command(root, arguments.toArray(String[]::new)));
            new RefactoringStressRunner(sheets, root, Long.parseLong(args[3]))
                    .run(Integer.parseInt(args[2]), List.of(args).subList(4, args.length));
        } catch (IOException failure) {
            System.err.println("bench: " + failure.getMessage());
            System.exit(1);
        }
    }

    void run(int count, List<String> testCommand) throws IOException, InterruptedException {
        Map<Path, String> original = sources();
        require(execute(root, testCommand), "The tests, before any refactoring,");
        require(sheets.run(List.of("trust")), "trust");
        for (int serial = 1; seconds.size() < count; serial++) {
            if (serial > 20 * count) {
                throw new IOException("only " + seconds.size() + " refactorings could be made.");
            } else if (attempt(serial) && (seconds.size() % BETWEEN_TEST_RUNS == 0 || seconds.size() == count)) {
                require(execute(root, testCommand), "The tests, after " + seconds.size() + " refactorings,");
            }
        }
        for (int step = 0; step < count; step++) {
            require(sheets.run(List.of("undo")), "undo");
        }
        require(sheets.run(List.of("check")), "check");
        if (!sources().equals(original)) {
            throw new IOException("undo did not restore every byte.");
        }
        madeAndRefused.forEach((kind, counts) ->
                System.out.printf(Locale.ROOT, "%-20s %4d made %4d refused%n", kind, counts[0], counts[1]));
        Collections.sort(seconds);
        System.out.printf(
                Locale.ROOT,
                "The tests passed after %d refactorings, and undo restored every byte. %d more were refused. Median %.1f s, longest %.1f s.%n",
                count,
                madeAndRefused.values().stream().mapToInt(counts -> counts[1]).sum(),
                seconds.get(count / 2),
                seconds.get(count - 1));
    }

    /** Tries one refactoring, and returns whether it changed any file. */
    private boolean attempt(int serial) throws IOException, InterruptedException {
        RefactoringKind kind = KINDS.get(serial % KINDS.size());
        Map<Path, String> before = sources();
        List<String> command = pick(kind, serial, List.copyOf(before.keySet()));
        long start = System.nanoTime();
        ProcessResult outcome = sheets.run(command);
        double taken = (System.nanoTime() - start) / 1e9;
        boolean isRefused = outcome.status() == 1 && outcome.output().contains("Nothing was changed");
        boolean isMade = !sources().equals(before);
        if (isRefused ? isMade : outcome.status() != 0) {
            throw new IOException(command + " failed:\n" + outcome.output());
        }
        if (isMade || isRefused) {
            madeAndRefused.computeIfAbsent(kind, any -> new int[2])[isMade ? 0 : 1]++;
            String reason = isMade ? "" : "\n" + outcome.output().indent(4).stripTrailing();
            System.err.println((isMade ? "made " : "refused ") + command + reason);
        }
        if (isMade) {
            seconds.add(taken);
        }
        return isMade;
    }

    private List<String> pick(RefactoringKind kind, int serial, List<Path> all) throws IOException {
        List<Path> files = all.stream()
                .filter(file -> !root.relativize(file).toString().contains("src/test/"))
                .toList();
        for (int tries = 0; tries < 1000; tries++) {
            Path file = files.get(random.nextInt(files.size()));
            Path other = files.get(random.nextInt(files.size()));
            try {
                return new RandomRefactoringPicker(root, file, random)
                        .pick(kind, serial, new RandomRefactoringPicker(root, other, random));
            } catch (RandomRefactoringPicker.NoCandidateException none) {
                // Try another file.
            }
        }
        throw new IOException("the project has no code for " + kind + ". Name a larger one.");
    }

    /** The Java files outside the folders that build tools write. */
    private Map<Path, String> sources() throws IOException {
        Map<Path, String> sources = new TreeMap<>();
        for (Path file : TempSourceTree.filesIn(root)) {
            if (file.toString().endsWith(".java")
                    && !root.relativize(file).toString().matches("(.*/)?(target|build|\\.sheets)/.*")) {
                sources.put(file, Files.readString(file, ISO_8859_1));
            }
        }
        return sources;
    }

    private static void require(ProcessResult outcome, String what) throws IOException {
        if (outcome.status() != 0) {
            throw new IOException(what + " failed:\n" + outcome.output());
        }
    }

    private static ProcessResult execute(Path folder, List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        var output = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new ProcessResult(process.waitFor(), output);
    }
}
