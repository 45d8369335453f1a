package sheets.bench;

import static sheets.bench.SheetsProcessLauncher.percentile;

import java.awt.AWTException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Runs the benchmarks, and prints the table for {@code docs/internals/performance.md}. */
public final class BenchmarkRunner {
    private static final List<String> PARTS = List.of("import", "references", "keys", "start", "scale");
    private static final int RUNS = 5;
    private static final String QUERY = "uses:ensureCapacity or name:close";

    private final SheetsProcessLauncher launcher;
    private final Path sources;

    private BenchmarkRunner(SheetsProcessLauncher launcher, Path sources) {
        this.launcher = launcher;
        this.sources = sources;
    }

    /** Arguments: the launcher, a folder with Lucene's and Commons Lang's source jars, and optional benchmark names. */
    public static void main(String[] args) throws InterruptedException {
        var bench = new BenchmarkRunner(new SheetsProcessLauncher(args[0]), Path.of(args[1]));
        System.out.printf("%s.%n%n| Work | Measured | Against | Ratio |%n|---|---|---|---|%n", machine());
        int status = 0;
        for (String part : args.length > 2 ? List.of(args).subList(2, args.length) : PARTS) {
            try {
                // Let the launcher build Sheets now, so that the build is not timed.
                bench.launcher.sheets(bench.sources, "--version");
                switch (part) {
                    case "import" -> bench.importing();
                    case "references" -> bench.references();
                    case "keys" -> bench.keys();
                    case "start" -> bench.start();
                    case "scale" -> bench.scale();
                    default -> throw new IOException("the parts are " + String.join(", ", PARTS));
                }
            } catch (IOException | AWTException failure) {
                System.err.println("bench: \"" + part + "\" was not measured: " + failure.getMessage());
                status = 1;
            }
        }
        System.exit(status);
    }

    static String machine() {
        int cores = Runtime.getRuntime().availableProcessors();
        return cores + " cores, Java " + Runtime.version().feature();
    }

    private void importing() throws IOException, InterruptedException {
        try (TempSourceTree corpus = TempSourceTree.javaBase()) {
            Path root = corpus.root();
            double sourceBytes = (double) TempSourceTree.bytesIn(root);
            var ctags = new CommandTimer(List.of(
                    "ctags", "-R", "--languages=Java", "--exclude=.sheets", "-f", root + ".tags", root.toString()));
            var firstImport = new CommandTimer(launcher.command(root, "sync"));
            var query = new CommandTimer(launcher.command(root, "query", QUERY, "--json"));
            for (int run = 0; run < RUNS; run++) {
                TempSourceTree.delete(root.resolve(".sheets"));
                ctags.runOnce();
                firstImport.runOnce();
                query.runOnce();
            }
            row("First import of `java.base`, against ctags", firstImport.median(), ctags.median(), "s");
            row("Cold query there, catching up included, against ctags", query.median(), ctags.median(), "s");
            long storeBytes = TempSourceTree.bytesIn(root.resolve(".sheets"));
            row("Store size, against the source", storeBytes / 1e6, sourceBytes / 1e6, "MB");
            var sync = new CommandTimer(launcher.command(root, "sync"));
            for (int run = 0; run < RUNS; run++) {
                corpus.change(100, run);
                sync.runOnce();
            }
            row("Catching up with a rename in each of 100 files, against ctags", sync.median(), ctags.median(), "s");
        }
    }

    private void references() throws IOException, InterruptedException {
        try (TempSourceTree own = lucene("");
                TempSourceTree peer = lucene("src")) {
            Path file = peer.root().resolve("src/org/apache/lucene/util/BytesRef.java");
            for (String when : List.of("First exact references in Lucene, from nothing", "The same after a restart")) {
                var query = new CommandTimer(launcher.command(own.root(), "query", "callers:BytesRef#utf8ToString"));
                Files.createDirectories(own.root().resolve(".sheets"));
                query.runOnce();
                long start = System.nanoTime();
                try (var server =
                        new JdtLanguageServerClient(peer.root(), peer.root().resolveSibling("data"))) {
                    if (server.references(file, Files.readString(file).indexOf("utf8ToString()")) == 0) {
                        throw new IOException("jdtls found no references");
                    }
                    row(when + ", against JDT LS", query.median(), (System.nanoTime() - start) / 1e9, "s");
                    row("Its peak memory", query.megabytes(), server.megabytes(), "MB");
                }
            }
        }
    }

    private void keys() throws IOException, InterruptedException {
        try (TempSourceTree own = lucene("");
                TempSourceTree peer = lucene("src")) {
            List<String> ours =
                    launcher.inProcess(CodeAssistBenchmark.class, own.root().toString());
            List<String> theirs = CodeAssistBenchmark.inJdtls(peer.root());
            percentileRow("Completion in `IndexWriter`, against JDT LS", ours, theirs, "completion", 50, "ms");
            percentileRow("Errors after a key there, against JDT LS", ours, theirs, "errors", 50, "ms");
        }
    }

    private void start() throws IOException, InterruptedException, AWTException {
        try (TempSourceTree corpus = lucene("")) {
            Path root = corpus.root();
            launcher.sheets(root, "sync");
            launcher.sheets(root, "sheet", "new", "Work");
            launcher.sheets(root, "sheet", "add", "Work", "BytesRef#utf8ToString", "IndexWriter#close", "Term#text");
            Path settings = Files.createDirectory(root.resolveSibling("jedit"));
            Files.writeString(settings.resolve("properties"), "firstTime=false\ntip.show=false\n");
            String file = root.resolve("org/apache/lucene/util/BytesRef.java").toString();
            var starts = new EditorStartupTimer();
            List<Double> own = new ArrayList<>();
            List<Double> peer = new ArrayList<>();
            // The launcher makes the window's class archive during the first two starts.
            for (int run = 0; run < 2; run++) {
                starts.seconds(launcher.command(root, "open", "--sheet", "Work"));
            }
            Thread.sleep(20_000);
            for (int run = 0; run < RUNS + 2; run++) {
                own.add(starts.seconds(launcher.command(root, "open", "--sheet", "Work")));
                peer.add(starts.seconds(
                        List.of("jedit", "-settings=" + settings, "-noserver", "-nosplash", "-norestore", file)));
            }
            String work = "Start to an editable sheet in Lucene, against jEdit opening one file";
            row(work, CommandTimer.medianOf(own), CommandTimer.medianOf(peer), "s");
        }
    }

    private void scale() throws IOException, InterruptedException {
        try (TempSourceTree jdk = TempSourceTree.ofArchive(TempSourceTree.jdkSources(), "/", "");
                TempSourceTree base = TempSourceTree.javaBase();
                TempSourceTree lang = TempSourceTree.ofArchive(sources.resolve("commons-lang3-sources.jar"), "/", "")) {
            String work = "Import of the whole JDK in a 1 GB heap, per MB of source, against `java.base`";
            row(work, millisForEachMegabyte(jdk), millisForEachMegabyte(base), "ms");
            new CommandTimer(
                            launcher.command(jdk.root(), "query", QUERY + " or callers:java.util.ArrayList#trimToSize"))
                    .inOneGigabyte()
                    .runOnce();
            List<String> openJdk =
                    launcher.inProcess(ScaleBenchmark.class, jdk.root().toString());
            List<String> openLang =
                    launcher.inProcess(ScaleBenchmark.class, lang.root().toString());
            percentileRow("A save: the whole JDK, against Commons Lang", openJdk, openLang, "save", 50, "ms");
            percentileRow("An outside change: the same", openJdk, openLang, "outside", 50, "ms");
            percentileRow("Nine Go To searches: the same", openJdk, openLang, "search", 50, "ms");
            List<String> large =
                    launcher.inProcess(TransactionBenchmark.class, jdk.root().toString(), "500");
            List<String> small =
                    launcher.inProcess(TransactionBenchmark.class, lang.root().toString(), "500");
            String commit = "A commit with 20 live sheets: the whole JDK, against Commons Lang";
            percentileRow(commit, large, small, "commit", 50, "ms");
            List<String> many =
                    launcher.inProcess(TransactionBenchmark.class, lang.root().toString(), "10000");
            percentileRow("Peak heap over 10,000 commits, against 500", many, small, "heap", 100, "MB");
            percentileRow("Largest store over 10,000 commits, against 500", many, small, "store", 100, "MB");
        }
    }

    private double millisForEachMegabyte(TempSourceTree corpus) throws IOException, InterruptedException {
        double megabytes = TempSourceTree.bytesIn(corpus.root()) / 1e6;
        var sync = new CommandTimer(launcher.command(corpus.root(), "sync")).inOneGigabyte();
        for (int run = 0; run < 3; run++) {
            TempSourceTree.delete(corpus.root().resolve(".sheets"));
            sync.runOnce();
        }
        return 1000 * sync.median() / megabytes;
    }

    private TempSourceTree lucene(String folder) throws IOException {
        return TempSourceTree.ofArchive(sources.resolve("lucene-core-sources.jar"), "/", folder);
    }

    private static void percentileRow(
            String work, List<String> own, List<String> peer, String name, int percent, String unit) {
        row(work, percentile(own, name, percent), percentile(peer, name, percent), unit);
    }

    private static void row(String work, double own, double peer, String unit) {
        String number = (unit.equals("s") ? "%.2f " : peer < 20 ? "%.1f " : "%.0f ") + unit;
        System.out.printf(
                Locale.ROOT, "| %s | " + number + " | " + number + " | %.2fx |%n", work, own, peer, own / peer);
    }
}
