package sheets.bench;

import static sheets.bench.SheetsProcessLauncher.percentile;

import java.awt.AWTException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletionException;

/** Runs the benchmarks, and prints the table for {@code docs/internals/performance.md}. */
public final class BenchmarkRunner {
    private static final List<String> DEFAULT_GROUPS =
            List.of("import", "query", "lsp", "wide", "start", "scale", "heap");
    private static final int RUNS = 5;
    private static final String QUERY = "uses:ensureCapacity or name:close";

    private final SheetsProcessLauncher launcher;
    private final Map<String, String> options;

    private BenchmarkRunner(SheetsProcessLauncher launcher, Map<String, String> options) {
        this.launcher = launcher;
        this.options = options;
    }

    /** Arguments: the launcher, and then groups and options of the form {@code --name=value}, as on that page. */
    public static void main(String[] args) throws InterruptedException {
        Map<String, String> options = new HashMap<>();
        List<String> groups = new ArrayList<>();
        for (String argument : List.of(args).subList(1, args.length)) {
            if (argument.matches("--(tree|base|small|large|spring|maven|test|edited|class|method|files|edits)=.+")) {
                options.put(
                        argument.substring(2, argument.indexOf('=')), argument.substring(argument.indexOf('=') + 1));
            } else {
                groups.add(argument);
            }
        }
        var bench = new BenchmarkRunner(new SheetsProcessLauncher(args[0]), options);
        System.out.printf("%s.%n%n| Work | Measured | Against | Ratio |%n|---|---|---|---|%n", machine());
        int status = 0;
        for (String group : groups.isEmpty() ? DEFAULT_GROUPS : groups) {
            try {
                // Let the launcher build Sheets now, so that the build is not timed.
                bench.launcher.sheets(Path.of("."), "--version");
                switch (group) {
                    case "import" -> bench.importing();
                    case "query" -> bench.servedQuery();
                    case "lsp" -> bench.lsp();
                    case "wide" -> bench.wide();
                    case "start" -> bench.start();
                    case "scale" -> bench.scale();
                    case "heap" -> bench.heap();
                    case "large" -> bench.large();
                    case "libraries" -> bench.libraries();
                    case "tests" -> new TestRunBenchmark(bench.launcher, options).run();
                    default ->
                        throw new IOException(
                                "the groups are " + String.join(", ", DEFAULT_GROUPS) + ", large, libraries and tests");
                }
            } catch (IOException | AWTException | CompletionException failure) {
                System.err.println("bench: \"" + group + "\" was not measured: " + failure.getMessage());
                status = 1;
            }
        }
        // A server that failed to start is still running.
        ProcessHandle.current().children().forEach(ProcessHandle::destroy);
        System.exit(status);
    }

    static String machine() {
        int cores = Runtime.getRuntime().availableProcessors();
        return cores + " cores, Java " + Runtime.version().feature();
    }

    private void importing() throws IOException, InterruptedException {
        try (TempSourceTree corpus = base()) {
            Path root = corpus.root();
            double sourceBytes = (double) TempSourceTree.bytesIn(root);
            CommandTimer ctags = ctags(root);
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

    private void servedQuery() throws IOException, InterruptedException {
        try (TempSourceTree corpus = base()) {
            double ctags = ctags(corpus.root()).medianAfter(RUNS);
            var query = new CommandTimer(launcher.command(corpus.root(), "query", QUERY, "--json"));
            String work = "Query in `java.base` with a server running, against ctags";
            launcher.whileServing(corpus.root(), () -> row(work, query.medianAfter(3 * RUNS), ctags, "s"));
        }
    }

    private void lsp() throws IOException, InterruptedException {
        try (TempSourceTree own = copy("tree", "src");
                TempSourceTree peer = copy("tree", "src")) {
            List<String> ours = typeInSheets(launcher, own.root());
            var script = new BenchmarkKeystrokeScript(peer.root());
            long launch = System.nanoTime();
            try (var client = LanguageServerClient.eclipse(peer.root())) {
                List<String> theirs = script.timeRequests(client, launch);
                percentileRow("Cold start to the first completion, against JDT LS", ours, theirs, "first", 50, "ms");
                percentileRow("Completion, median", ours, theirs, "completion", 50, "ms");
                percentileRow("Completion, 95th percentile", ours, theirs, "completion", 95, "ms");
                percentileRow("From a key to its error", ours, theirs, "error", 50, "ms");
                percentileRow("References of a class", ours, theirs, "references", 50, "ms");
                percentileRow("Symbol search", ours, theirs, "symbols", 50, "ms");
                percentileRow("Peak memory of all processes", ours, theirs, "memory", 50, "MB");
                percentileRow("The author's choice is among the first three", ours, theirs, "hits", 50, "%");
            }
        }
    }

    private void wide() throws IOException, InterruptedException {
        String type = options.getOrDefault("class", "BytesRef");
        List<List<String>> commands = List.of(
                List.of("query", "problem:error", "--count"),
                List.of("query", "references:" + type, "--count"),
                List.of("query", "callers*:" + options.getOrDefault("method", "ArrayUtil#oversize"), "--count"),
                List.of("rename", type, "Renamed", "--dry-run"),
                List.of("imports", "src", "--dry-run"),
                List.of("sql", "SELECT COUNT(*) FROM calls"));
        try (TempSourceTree corpus = copy("tree", "src")) {
            Path root = corpus.root();
            var files = TempSourceTree.filesIn(root).stream().map(file -> "'" + file + "'");
            Path listing = Files.write(root.resolveSibling("sources"), files.toList());
            String tool = SheetsProcessLauncher.jdkTool("javac");
            var javac =
                    List.of(tool, "-nowarn", "-proc:none", "-encoding", "UTF-8", "-d", root + "-out", "@" + listing);
            double compilation = new CommandTimer(javac).medianAfter(3);
            for (List<String> command : commands) {
                TempSourceTree.delete(root.resolve(".sheets"));
                Files.createDirectory(root.resolve(".sheets"));
                commandRow(root, command, "from an empty store", 1, compilation);
            }
            launcher.whileServing(root, () -> {
                for (List<String> command : commands) {
                    commandRow(root, command, "with a server running", 3, compilation);
                }
            });
        }
    }

    private void commandRow(Path root, List<String> command, String when, int runs, double javac)
            throws IOException, InterruptedException {
        double seconds = new CommandTimer(launcher.command(root, command.toArray(String[]::new))).medianAfter(runs);
        row("`" + String.join(" ", command) + "` " + when + ", against javac", seconds, javac, "s");
    }

    private void heap() throws IOException, InterruptedException {
        int edits = Integer.parseInt(options.getOrDefault("edits", "10000"));
        try (TempSourceTree corpus = copy("tree", "src");
                var client = launcher.lsp(corpus.root())) {
            var script = new BenchmarkKeystrokeScript(corpus.root());
            script.edit(client, 0, edits / 10);
            double early = client.heapMegabytesAfterCollection();
            script.edit(client, edits / 10, edits);
            String work =
                    String.format(Locale.ROOT, "Heap of `sheets lsp` after %,d edits, against %,d", edits, edits / 10);
            row(work, client.heapMegabytesAfterCollection(), early, "MB");
        }
    }

    private void large() throws IOException, InterruptedException {
        SheetsProcessLauncher limited = launcher.withHeap("2g");
        int files = Integer.parseInt(options.getOrDefault("files", "100000"));
        try (TempSourceTree base = base();
                TempSourceTree small = copy("tree", "src");
                TempSourceTree large = options.containsKey("large") ? copy("large", "src") : small.repeated(files)) {
            int count = TempSourceTree.filesIn(large.root()).size();
            String work = "Import of " + count + " files in a 2 GB heap, per MB of source, against `java.base`";
            row(work, millisForEachMegabyte(limited, large, 1), millisForEachMegabyte(limited, base, 3), "ms");
            row(
                    "Saving there, against Lucene",
                    secondsToSave(limited, large.root()),
                    secondsToSave(limited, small.root()),
                    "s");
            List<String> inLarge = typeInSheets(limited, large.root());
            List<String> inSmall = typeInSheets(limited, small.root());
            percentileRow("Completion there, against Lucene", inLarge, inSmall, "completion", 50, "ms");
            percentileRow("Go To there, against Lucene", inLarge, inSmall, "symbols", 50, "ms");
            percentileRow("Go To by three letters there, against Lucene", inLarge, inSmall, "letters", 50, "ms");
        }
    }

    private static List<String> typeInSheets(SheetsProcessLauncher sheets, Path root)
            throws IOException, InterruptedException {
        var script = new BenchmarkKeystrokeScript(root);
        long launch = System.nanoTime();
        try (var client = sheets.lsp(root)) {
            return script.timeRequests(client, launch);
        }
    }

    private static double secondsToSave(SheetsProcessLauncher sheets, Path root)
            throws IOException, InterruptedException {
        Files.writeString(root.resolve("src/SaveProbe.java"), "class SaveProbe {\n    void run() {}\n}\n");
        var edit = new CommandTimer(sheets.command(root, "edit", "SaveProbe#run"));
        sheets.whileServing(root, () -> {
            for (int run = 0; run < 3 * RUNS; run++) {
                edit.runOnce("    void run() { int count = " + run + "; }\n");
            }
        });
        return edit.median();
    }

    private void start() throws IOException, InterruptedException, AWTException {
        try (TempSourceTree corpus = copy("tree", "")) {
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

    private void libraries() throws IOException, InterruptedException {
        String project = options.get("spring");
        if (project == null) {
            throw new IOException("name a Spring Boot project with --spring=PATH");
        }
        try (TempSourceTree corpus = TempSourceTree.copyOfProject(Path.of(project))) {
            launcher.sheets(corpus.root(), "trust");
            List<String> times =
                    launcher.inProcess(GoToBenchmark.class, corpus.root().toString());
            row(
                    "A key in Go To with a Spring Boot class path, against the project alone",
                    percentile(times, "libraries", 50),
                    percentile(times, "alone", 50),
                    "µs");
        }
    }

    private void scale() throws IOException, InterruptedException {
        try (TempSourceTree jdk = TempSourceTree.ofArchive(TempSourceTree.jdkSources(), "/", "");
                TempSourceTree base = base();
                TempSourceTree lang = copy("small", "")) {
            SheetsProcessLauncher limited = launcher.withHeap("1g");
            String work = "Import of the whole JDK in a 1 GB heap, per MB of source, against `java.base`";
            row(work, millisForEachMegabyte(limited, jdk, 3), millisForEachMegabyte(limited, base, 3), "ms");
            limited.sheets(jdk.root(), "query", QUERY + " or callers:java.util.ArrayList#trimToSize");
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

    private static double millisForEachMegabyte(SheetsProcessLauncher sheets, TempSourceTree corpus, int runs)
            throws IOException, InterruptedException {
        double megabytes = TempSourceTree.bytesIn(corpus.root()) / 1e6;
        var sync = new CommandTimer(sheets.command(corpus.root(), "sync"));
        for (int run = 0; run < runs; run++) {
            TempSourceTree.delete(corpus.root().resolve(".sheets"));
            sync.runOnce();
        }
        return 1000 * sync.median() / megabytes;
    }

    private static CommandTimer ctags(Path root) {
        return new CommandTimer(
                List.of("ctags", "-R", "--languages=Java", "--exclude=.sheets", "-f", root + ".tags", root.toString()));
    }

    private TempSourceTree base() throws IOException {
        return options.containsKey("base") ? copy("base", "") : TempSourceTree.javaBase();
    }

    private TempSourceTree copy(String option, String into) throws IOException {
        String source = options.get(option);
        if (source == null) {
            throw new IOException("name a folder or a source jar with --" + option + "=PATH");
        }
        return TempSourceTree.ofClasses(Path.of(source), into);
    }

    private static void percentileRow(
            String work, List<String> own, List<String> peer, String name, int percent, String unit) {
        row(work, percentile(own, name, percent), percentile(peer, name, percent), unit);
    }

    static void row(String work, double own, double peer, String unit) {
        String number = (unit.equals("s") ? "%.2f " : peer < 20 ? "%.1f " : "%.0f ") + unit.replace("%", "%%");
        System.out.printf(
                Locale.ROOT, "| %s | " + number + " | " + number + " | %.2fx |%n", work, own, peer, own / peer);
    }
}
