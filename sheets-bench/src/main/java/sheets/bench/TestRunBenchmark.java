package sheets.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Times {@code sheets test} and {@code sheets record} on a copy of a Maven project. The defaults suit jsoup. */
record TestRunBenchmark(SheetsProcessLauncher launcher, Map<String, String> options) {
    private static final int RUNS = 7;

    void run() throws IOException, InterruptedException {
        String project = options.get("maven");
        if (project == null) {
            throw new IOException("name a Maven project with --maven=PATH");
        }
        String test = options.getOrDefault("test", "ElementTest#testGetText");
        try (TempSourceTree corpus = TempSourceTree.copyOfProject(Path.of(project))) {
            Path root = corpus.root();
            Path edited = root.resolve(options.getOrDefault("edited", "src/main/java/org/jsoup/nodes/TextNode.java"));
            launcher.sheets(root, "trust");
            launcher.sheets(root, "test", "at:" + test);
            var maven = new CommandTimer(
                    List.of("mvn", "-q", "-B", "-f", root.resolve("pom.xml").toString(), "test", "-Dtest=" + test));
            var afterEdit = new CommandTimer(launcher.command(root, "test", "at:" + test));
            var plain = new CommandTimer(launcher.command(root, "test", "at:" + test));
            var recorded = new CommandTimer(launcher.command(root, "record", test));
            launcher.whileServing(root, () -> {
                for (int run = 0; run < RUNS; run++) {
                    // A new first line moves every line number, so the class file changes.
                    Files.writeString(edited, "// " + run + "\n" + Files.readString(edited));
                    afterEdit.runOnce();
                    maven.runOnce();
                    plain.runOnce();
                    recorded.runOnce();
                }
            });
            BenchmarkRunner.row(
                    "From an edit to one test's result, with a server, against `mvn test -Dtest`",
                    afterEdit.median(),
                    maven.median(),
                    "s");
            BenchmarkRunner.row("Recording that test, against running it", recorded.median(), plain.median(), "s");
        }
    }
}
