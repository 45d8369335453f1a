package sheets.bench;

import static sheets.bench.SheetsProcessLauncher.percentile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Times a sheet of every member: typing against a plain RSyntaxTextArea, and opening against a sheet of 100. */
public final class EditorBenchmark {
    static final String SMALL = "sheetofhundred";
    static final String LARGE = "sheetofall";

    private static final String MEMBERS =
            "kind:type or kind:method or kind:constructor or kind:field or kind:constant or kind:initializer";

    private static final int EACH_END = 50;

    private final SheetsProcessLauncher launcher;
    private final String root;

    private EditorBenchmark(String launcher, String root) {
        this.launcher = new SheetsProcessLauncher(launcher);
        this.root = root;
    }

    /**
     * Arguments: the launcher, and optionally a folder of Java source, a method to type in and a class to rename. The
     * default folder is the JDK's {@code java.base}.
     */
    public static void main(String[] args) throws InterruptedException {
        try (TempSourceTree corpus =
                args.length > 1 ? TempSourceTree.copyOf(Path.of(args[1]), "") : TempSourceTree.javaBase()) {
            System.out.print(new EditorBenchmark(args[0], corpus.root().toString())
                    .measure(
                            args.length > 2 ? args[2] : "java.lang.String#repeat(int)",
                            args.length > 3 ? args[3] : "java.util.StringJoiner"));
        } catch (IOException failure) {
            System.err.println("bench: " + failure.getMessage());
            System.exit(1);
        }
    }

    private String measure(String method, String renamed) throws IOException, InterruptedException {
        sheets("sync");
        List<String> ids = sheets("query", MEMBERS, "--json").stream()
                .map(line -> "@" + line.replaceFirst("^\\{\"id\":\"(\\w+)\".*", "$1"))
                .toList();
        if (ids.size() < 2 * EACH_END) {
            throw new IOException("the source has only " + ids.size() + " members. Name a larger folder.");
        }
        sheets("sheet", "new", LARGE, "--query", MEMBERS);
        sheets("sheet", "plain", LARGE);
        sheets("sheet", "new", SMALL);
        // Both sheets start and end with the same entries, so that they differ only in length.
        List<String> add = new ArrayList<>(List.of("sheet", "add", SMALL));
        add.addAll(ids.subList(0, EACH_END));
        add.addAll(ids.subList(ids.size() - EACH_END, ids.size()));
        sheets(add.toArray(String[]::new));
        String first = sheets("show", ids.get(0), "--view", "toc").get(0).replaceFirst("\\W.*", "");
        String last = longestLineOf(ids.get(ids.size() - 1));
        List<String> peer = new ArrayList<>(launcher.inProcess(EditorLatencyProbe.class));
        List<String> own =
                launcher.inProcess(EditorLatencyProbe.class, root, first, last, launcher.script(), method, renamed);
        peer.addAll(launcher.inProcess(EditorLatencyProbe.class));
        return String.format(
                        Locale.ROOT,
                        "%,d members, %s.%n| Work | Sheets | Peer | Ratio |%n|---|---|---|---|%n",
                        ids.size(),
                        BenchmarkRunner.machine())
                + keyRows("on a sheet", own, "key", peer)
                + keyRows("in a file", own, "file", peer)
                + keyRows("while saving", own, "save", peer)
                + keyRows("during a rename", own, "rename", peer)
                + sizesRow("Opening, median", own, "open-")
                + sizesRow("Jumping to the end, median", own, "jump-");
    }

    private static String keyRows(String where, List<String> own, String name, List<String> peer) {
        return row("Key to paint " + where + ", median", percentile(own, name, 50), percentile(peer, "key", 50))
                + row(
                        "Key to paint " + where + ", 99th percentile",
                        percentile(own, name, 99),
                        percentile(peer, "key", 99));
    }

    private static String sizesRow(String work, List<String> lines, String prefix) {
        return row(work, percentile(lines, prefix + LARGE, 50), percentile(lines, prefix + SMALL, 50));
    }

    private String longestLineOf(String address) throws IOException, InterruptedException {
        return sheets("show", address).stream()
                .map(String::strip)
                .max(Comparator.comparingInt(String::length))
                .orElseThrow();
    }

    private List<String> sheets(String... args) throws IOException, InterruptedException {
        return launcher.sheets(Path.of(root), args);
    }

    private static String row(String work, double own, double peer) {
        return String.format(Locale.ROOT, "| %s | %.1f ms | %.1f ms | %.2fx |%n", work, own, peer, own / peer);
    }
}
