package sheets.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;

/** Prints the table of {@code docs/performance.md}. */
public final class Bench {
    private static final int RUNS = 5;
    private static final String QUERY = "uses:ensureCapacity or name:close";

    private Bench() {}

    /** The arguments are the launcher, and a folder of Java source unless the JDK's {@code java.base} is meant. */
    public static void main(String[] args) throws InterruptedException {
        try (Corpus corpus = args.length > 1 ? Corpus.copyOf(Path.of(args[1])) : Corpus.javaBase()) {
            System.out.print(measure(args[0], corpus));
        } catch (IOException failure) {
            System.err.println("bench: " + failure.getMessage());
            System.exit(1);
        }
    }

    private static String measure(String launcher, Corpus corpus) throws IOException, InterruptedException {
        String root = corpus.root().toString();
        long sourceBytes = Corpus.bytesIn(corpus.root());
        Path store = corpus.root().resolve(".sheets");
        Timings ctags = new Timings("ctags", "-R", "--languages=Java", "--exclude=.sheets", "-f", root + ".tags", root);
        Timings firstImport = new Timings(launcher, "-C", root, "sync");
        Timings query = new Timings(launcher, "-C", root, "query", QUERY, "--json");
        // Any build that the launcher needs is no part of what is measured.
        new Timings(launcher, "--version").runOnce();
        for (int run = 0; run < RUNS; run++) {
            Corpus.delete(store);
            ctags.runOnce();
            firstImport.runOnce();
            query.runOnce();
        }
        double storeSize = Corpus.bytesIn(store) / (double) sourceBytes;
        String table = String.format(
                Locale.ROOT,
                """
                %.0f MB of source, %d cores, Java %d. Universal Ctags took %.2f s.

                | Work | Ratio |
                |---|---|
                | First import, against ctags | %.2fx |
                | Cold query, catching up included, against ctags | %.2fx |
                | Store size, against the source | %.2fx |
                """,
                sourceBytes / 1e6,
                Runtime.getRuntime().availableProcessors(),
                Runtime.version().feature(),
                ctags.median(),
                firstImport.median() / ctags.median(),
                query.median() / ctags.median(),
                storeSize);
        return table + checkouts(launcher, corpus, ctags.median());
    }

    private static String checkouts(String launcher, Corpus corpus, double ctags)
            throws IOException, InterruptedException {
        StringBuilder rows = new StringBuilder();
        int serial = 0;
        for (int files : new int[] {10, 100, 1000}) {
            Timings sync = new Timings(launcher, "-C", corpus.root().toString(), "sync");
            int changed = 0;
            for (int run = 0; run < RUNS; run++) {
                changed = corpus.change(files, serial++);
                sync.runOnce();
            }
            rows.append(String.format(
                    Locale.ROOT,
                    "| Catching up with a rename in each of %,d files, against ctags | %.2fx |%n",
                    changed,
                    sync.median() / ctags));
        }
        return rows.toString();
    }
}
