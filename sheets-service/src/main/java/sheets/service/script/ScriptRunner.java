package sheets.service.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.UnresolvedReferenceException;
import jdk.jshell.execution.DirectExecutionControl;
import jdk.jshell.spi.ExecutionControl;
import jdk.jshell.spi.ExecutionControlProvider;
import jdk.jshell.spi.ExecutionEnv;
import org.jspecify.annotations.Nullable;
import sheets.core.command.Request;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.script.Script;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.LineIndex;
import sheets.service.ProjectService;

/** Runs a script's statements one after another on JShell, on the caller's thread. */
public final class ScriptRunner {
    private static final int LARGEST = 1 << 20;
    private static final Pattern EXIT = Pattern.compile("\\bSystem\\s*\\.\\s*exit\\s*\\(");
    private static final Pattern TEXTS =
            Pattern.compile("(?s:\"\"\".*?\"\"\"|/\\*.*?\\*/)|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|//.*");
    private static final ThreadLocal<@Nullable Script> CURRENT = new ThreadLocal<>();
    private static final List<String> PREAMBLE = List.of(
            "import java.util.*;",
            "import java.util.regex.*;",
            "import java.util.stream.*;",
            "import java.nio.file.*;",
            "import sheets.core.model.*;",
            "import sheets.core.command.Request;",
            "final sheets.core.script.Script project = sheets.service.script.ScriptRunner.current();");

    /**
     * What a script is run with.
     *
     * @param out is the script's {@code System.out}
     */
    public record ScriptCall(Path file, List<String> arguments, Request selection, OutputStream out) {}

    /** The changes that a script requested, and the window commands to run afterwards on the Swing thread. */
    public record Outcome(PendingChanges changes, List<Runnable> afterwards) {}

    /** @param line the statement's first line in the script, counted from 1 */
    private record ScriptSnippet(int line, String text) {
        int lineAt(long offset) {
            IntStream before = text.chars().limit(Math.max(0, offset));
            return line + (int) before.filter(c -> c == '\n').count();
        }
    }

    private final String name;
    private final JShell shell;
    private final Snapshot snapshot;
    private final Map<String, ScriptSnippet> sources = new HashMap<>();
    private int line;

    private ScriptRunner(String name, JShell shell, Snapshot snapshot) {
        this.name = name;
        this.shell = shell;
        this.snapshot = snapshot;
    }

    /** For internal use by the preamble line that defines a script's {@code project}. */
    public static Script current() {
        return requireNonNull(CURRENT.get());
    }

    /** Runs a script and returns its changes, without applying them. A {@link Refusal} names the line that failed. */
    public static Outcome run(ProjectService service, Snapshot snapshot, ScriptCall call) {
        String text = read(call.file());
        try (JShell shell = JShell.builder()
                .executionEngine(new SameThreadEngine(), Map.of())
                .build()) {
            shell.addToClasspath(jarOf(Script.class));
            shell.addToClasspath(jarOf(ScriptRunner.class));
            var runner = new ScriptRunner(String.valueOf(call.file().getFileName()), shell, snapshot);
            var collector = new ScriptChangeCollector(service, snapshot, call, () -> runner.name + ":" + runner.line);
            CURRENT.set(collector);
            PREAMBLE.forEach(statement -> runner.evaluate(new ScriptSnippet(0, statement)));
            ScriptStdoutRedirector.during(call.out(), () -> runner.runAll(text));
            return new Outcome(collector.pending(), collector.afterwards());
        } finally {
            CURRENT.remove();
        }
    }

    private static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new Refusal(file + " is larger than 1 MB, the limit for a script. Split it.");
            }
            String text = DecodedFile.detect(bytes, UTF_8)
                    .orElseThrow(() -> new Refusal(file + " is not a text file, so it cannot be run as a script."))
                    .text();
            return LineIndex.withLf(text).replaceFirst("^\uFEFF?(#!.*)?", "");
        } catch (IOException failure) {
            throw new Refusal("Cannot read the script " + file + ": " + EnglishPhrases.causeOf(failure) + ".", failure);
        }
    }

    private static String jarOf(Class<?> type) {
        try {
            CodeSource source = type.getProtectionDomain().getCodeSource();
            return Path.of(source.getLocation().toURI()).toString();
        } catch (URISyntaxException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void runAll(String text) {
        var whole = new ScriptSnippet(1, text);
        for (String rest = fromFirstWord(text); !rest.isEmpty(); ) {
            SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            boolean isWhole = next.completeness().isComplete();
            line = whole.lineAt(text.length() - rest.length());
            if (rest.strip().equals("/exit")) {
                return;
            }
            if (EXIT.matcher(TEXTS.matcher(isWhole ? next.source() : rest).replaceAll(""))
                    .find()) {
                throw failure(
                        line,
                        "System.exit would end Sheets, and lose the script's changes. To stop early, use"
                                + " project.fail.");
            }
            evaluate(new ScriptSnippet(line, isWhole ? next.source() : rest));
            rest = isWhole ? fromFirstWord(next.remaining()) : "";
        }
    }

    /** Skips leading white space and comments, because JShell counts a snippet's lines from its first token. */
    private static String fromFirstWord(String text) {
        return text.replaceFirst("^(?:\\s++|//.*+|(?s:/\\*.*?\\*/))*+", "");
    }

    private void evaluate(ScriptSnippet source) {
        for (SnippetEvent event : shell.eval(source.text())) {
            Snippet snippet = event.snippet();
            sources.putIfAbsent("#" + snippet.id(), source);
            snapshot.throwIfAbandoned();
            if (event.exception() != null) {
                throw failure(event.exception());
            }
            if (event.status() == Snippet.Status.REJECTED) {
                throw shell.diagnostics(snippet)
                        .filter(Diag::isError)
                        .findFirst()
                        .map(error -> failure(
                                source.lineAt(error.getStartPosition()),
                                error.getMessage(Locale.ENGLISH)
                                        .replaceAll("\\s*\n\\s*location:.*", "")
                                        .replaceAll("\\s*\n\\s*", ", ")))
                        .orElseGet(() -> failure(line, "this does not compile"));
            }
            if (snippet.kind() == Snippet.Kind.VAR && event.status() == Snippet.Status.RECOVERABLE_NOT_DEFINED) {
                throw failure(line, unknownIn((DeclarationSnippet) snippet));
            }
        }
    }

    private Refusal failure(Exception thrown) {
        int at = Stream.of(thrown.getStackTrace())
                .filter(frame -> sources.containsKey(frame.getFileName()) && frame.getLineNumber() > 0)
                .map(frame -> requireNonNull(sources.get(frame.getFileName())).line() + frame.getLineNumber() - 1)
                .findFirst()
                .orElse(line);
        if (thrown instanceof UnresolvedReferenceException unresolved) {
            return failure(at, unknownIn(unresolved.getSnippet()));
        }
        String type = ((EvalException) thrown).getExceptionClassName();
        String message = type.startsWith("sheets.")
                ? String.valueOf(thrown.getMessage())
                : type + (thrown.getMessage() == null ? "" : ": " + thrown.getMessage());
        return failure(at, message);
    }

    private String unknownIn(DeclarationSnippet snippet) {
        return snippet.name() + " uses names that are not declared: "
                + shell.unresolvedDependencies(snippet).collect(Collectors.joining(", "));
    }

    private Refusal failure(int at, String message) {
        return new Refusal(name + ":" + at + ": " + message + "\nNothing was changed.");
    }

    /** Runs snippets on the calling thread. JShell's default engine starts another process and talks to it over TCP. */
    private static final class SameThreadEngine implements ExecutionControlProvider {
        @Override
        public String name() {
            return "sheets";
        }

        @Override
        public ExecutionControl generate(ExecutionEnv environment, Map<String, String> parameters) {
            return new DirectExecutionControl();
        }
    }
}
