package sheets.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;

/** Times the window's completion and error checks after a keystroke in Lucene's {@code IndexWriter}. */
public final class CodeAssistBenchmark {
    static final String FILE = "org/apache/lucene/index/IndexWriter.java";
    static final String METHOD = "org.apache.lucene.index.IndexWriter#prepareCommitInternal()";

    static final int WARM_UP = 20;
    static final int ROUNDS = 20;
    static final int PAUSE_MILLIS = 300;

    /** How long the window waits for more keys before it checks for errors. JDT LS has its own delay. */
    static final int WINDOWS_WAIT_MILLIS = 350;

    private CodeAssistBenchmark() {}

    /** What is typed, and a member that must be offered after it. */
    private static final List<String> RECEIVERS = List.of(
            "segmentInfos. getGeneration",
            "config. getMergePolicy",
            "docWriter. anyChanges",
            "deleter. checkpoint",
            "infoStream. isEnabled");

    private static String typed(int round) {
        return RECEIVERS.get(Math.floorMod(round, RECEIVERS.size())).replaceFirst(" .*", "");
    }

    private static String wanted(int round) {
        return RECEIVERS.get(Math.floorMod(round, RECEIVERS.size())).replaceFirst(".* ", "");
    }

    static String mistake(int round) {
        return "unknown" + (round + WARM_UP) + "x";
    }

    /** Where a method's first statement starts. */
    static int offsetIn(String text) {
        return text.indexOf("startCommitTime = ", text.indexOf("long prepareCommitInternal("));
    }

    /** The argument is the project. It prints a name and milliseconds on each line. */
    public static void main(String[] args) throws InterruptedException {
        try (Project project = Project.open(Path.of(args[0]), SheetsProcessLauncher::warn)) {
            project.catchUp(Progress.UNSEEN);
            List<String> lines = new ArrayList<>();
            Assistant assistant = project.experts().assistantFor(FILE);
            for (int round = -WARM_UP; round < ROUNDS; round++) {
                try (Snapshot snapshot = project.snapshot()) {
                    Fragment method = snapshot.resolve(METHOD);
                    int at = offsetIn(method.text());
                    Function<String, Assistant.Editing> with = typed -> new Assistant.Editing(
                            snapshot, Map.of(method.id(), inserted(method.text(), at, typed + "; ")));
                    long start = System.nanoTime();
                    String member = wanted(round);
                    var caret =
                            new Assistant.Caret(method.id(), at + typed(round).length());
                    var completions = assistant.completions(with.apply(typed(round)), caret);
                    boolean offered = completions.items().stream()
                            .anyMatch(it -> it.name().equals(member));
                    report(lines, round, "completion", start, offered);
                    start = System.nanoTime();
                    Thread.sleep(WINDOWS_WAIT_MILLIS);
                    String mistake = mistake(round);
                    var findings = assistant.findings(with.apply(mistake + "()"), List.of(method.id()));
                    report(lines, round, "errors", start, findings.toString().contains(mistake));
                }
            }
            lines.forEach(System.out::println);
        }
    }

    private static String inserted(String text, int at, String added) {
        return text.substring(0, at) + added + text.substring(at);
    }

    private static void report(List<String> lines, int round, String name, long start, boolean isRight)
            throws InterruptedException {
        if (!isRight) {
            throw new IllegalStateException("wrong " + name);
        }
        if (round >= 0) {
            lines.add(name + " " + (System.nanoTime() - start) / 1e6);
        }
        Thread.sleep(PAUSE_MILLIS);
    }

    /** Runs the same keystrokes in JDT LS, and returns lines in the same format. */
    static List<String> inJdtls(Path project) throws IOException, InterruptedException {
        Path file = project.resolve("src").resolve(FILE);
        String original = Files.readString(file);
        int at = offsetIn(original);
        List<String> lines = new ArrayList<>();
        try (var server = new JdtLanguageServerClient(project, project.resolveSibling("data"))) {
            server.open(file);
            String there = "";
            for (int round = -WARM_UP; round < ROUNDS; round++) {
                for (String typed : List.of(typed(round) + "; ", mistake(round) + "(); ")) {
                    long start = System.nanoTime();
                    server.type(file, inserted(original, at, there), at, there.length(), typed);
                    there = typed;
                    boolean completes = !typed.contains("()");
                    if (!completes) {
                        server.awaitErrorAbout(mistake(round));
                    }
                    boolean isRight = !completes
                            || server.complete(file, inserted(original, at, typed), at + typed.length() - 2)
                                    .contains(wanted(round));
                    report(lines, round, completes ? "completion" : "errors", start, isRight);
                }
            }
        }
        return lines;
    }
}
