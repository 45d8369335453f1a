package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import sheets.cli.command.CliAction;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.cli.remote.ConnectionStreams;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.project.ProjectRoot;

/**
 * The training run for the class data sharing (CDS) archive. Runs the common commands once on a tiny project, while the
 * launcher records which classes are loaded. Later starts map those classes from the archive.
 */
public final class CdsTrainingRun {
    private static final String CODE = """
            package demo;

            import java.util.List;

            /** Counts. */
            public class Demo {
                int count;

                @Deprecated
                int size(List<String> words) {
                    words.stream().map(String::trim).filter(word -> !word.isEmpty()).forEach(word -> count++);
                    for (var word : new java.util.ArrayList<>(words)) {
                        count += switch (word) { case "a" -> 1; default -> (int) 2L; };
                    }
                    return words.size(); // TODO
                }
            }
            """;

    private static final String EDITOR_MESSAGES = """
            {"method":"initialize","id":1,"params":{"rootUri":"ROOT","capabilities":{"textDocument":{"completion":{}}}}}
            {"method":"initialized","params":{}}
            {"method":"textDocument/didOpen","params":{"textDocument":{"uri":"ROOTdemo/Demo.java","languageId":"java","version":1,"text":"TEXT"}}}
            {"method":"textDocument/didChange","params":{AT,"contentChanges":[{"text":"TEXT "}]}}
            {"method":"textDocument/completion","id":2,"params":{AT}}
            {"method":"workspace/symbol","id":3,"params":{"query":"Dem"}}
            """;

    private CdsTrainingRun() {}

    /** The argument is an empty folder. */
    public static void main(String[] args) throws IOException, ClassNotFoundException {
        // A class that is not in the archive makes Java open the jars, which takes longer than a forwarded command.
        Class.forName(Main.class.getName());
        Path folder = Path.of(args[0]);
        Files.writeString(Files.createDirectories(folder.resolve("demo")).resolve("Demo.java"), CODE);
        Files.writeString(folder.resolve("pom.xml"), "<project></project>\n");
        Files.writeString(folder.resolve("README.md"), "# Demo\n\nText.\n");
        Files.writeString(folder.resolve(".gitignore"), "*.log\n");
        Files.writeString(folder.resolve(".editorconfig"), "[*]\ncharset = utf-8\n");
        Files.writeString(folder.resolve("run.log"), "");
        Files.createDirectories(folder.resolve(".sheets"));
        run(folder, "", "sync");
        // From here on, git says which files are ignored.
        Files.createDirectories(folder.resolve(".git/objects"));
        Files.createDirectories(folder.resolve(".git/refs"));
        Files.writeString(folder.resolve(".git/HEAD"), "ref: refs/heads/main\n");

        run(folder, "", "query", "(uses:size or name:count or siz) not file:**/test/** in:Demo", "--json");
        run(folder, "", "query", "kind:method text:TODO regex:w.rds lines:>1");
        run(folder, "", "query", "callers:Demo#size or subtypes:Demo or problem:error", "--json");
        run(folder, "", "query", "callers:java.util.List#size");
        run(folder, "", "show", "Demo#size", "--view", "header");
        run(folder, "", "sheet", "new", "Work");
        run(folder, "", "sheet", "add", "Work", "demo/Demo.java:7");
        run(folder, "", "sheet", "new", "Live", "--query", "text:TODO in:Demo");
        run(folder, "", "attr", "Demo#size", "owner", "me");
        run(folder, "", "sheet", "note", "Work", "A note");
        run(folder, "    int count = 1;\n\n    void reset() {\n        count = 0;\n    }\n", "edit", "Demo#count");
        run(folder, "    int more;\n", "add", "--into", "Demo");
        run(folder, "", "destroy", "Demo#more");
        run(folder, "", "undo");
        run(folder, "", "history", "Demo#count");
        Files.writeString(folder.resolve("demo/Demo.java"), CODE);
        run(folder, "", "sheet", "show", "Work", "--json");
        if (SafeGitLauncher.isInstalled()) {
            run(folder, "", "review");
            commit(folder);
            Files.writeString(folder.resolve("demo/Demo.java"), CODE.replace("count", "tally"));
            commit(folder);
            run(folder, "", "log", "Demo#tally", "--json");
        }
        run(folder, "", "--help");
        runWithAHolder(folder);
    }

    private static void commit(Path folder) {
        // The user's settings are left out, since they may ask to sign the commit.
        SafeGitLauncher git =
                SafeGitLauncher.in(GitMetadataDirectories.at(folder).orElseThrow(), Map.of("GIT_CONFIG_NOSYSTEM", "1"));
        git.output("add", "demo");
        git.output("-c", "user.name=Demo", "-c", "user.email=demo@localhost", "commit", "--message=Demo");
    }

    private static void runWithAHolder(Path folder) {
        var console = new CliConsole(invocation(folder, "", "serve"));
        try (var connector = new ProjectHostConnector(Map.of(), console)) {
            connector
                    .connect(ProjectRoot.around(folder), List.of(ProjectHostProcess.WAITING_SESSION))
                    .ifPresent(ConnectionStreams::close);
            run(folder, editorMessages(folder), "lsp");
            run(folder, "", "query", "name:count");
            run(folder, "", "show", "Demo#size");
        }
    }

    private static CliInvocation invocation(Path folder, String input, String... args) {
        var in = new ByteArrayInputStream(input.getBytes(UTF_8));
        return new CliInvocation(List.of(args), folder, in, OutputStream.nullOutputStream(), System.err, false, false);
    }

    private static void run(Path folder, String input, String... args) {
        if (CliFastStartup.run(invocation(folder, input, args), Map.of()) != CliAction.DONE) {
            throw new IllegalStateException("The training run of " + List.of(args) + " failed");
        }
    }

    private static String editorMessages(Path folder) {
        var messages = new StringBuilder();
        String text = new String(JsonStringEncoder.getInstance().quoteAsString(CODE));
        for (String line : EDITOR_MESSAGES.lines().toList()) {
            String message = line.replace("{\"method", "{\"jsonrpc\":\"2.0\",\"method")
                    .replace(
                            "AT",
                            "\"textDocument\":{\"uri\":\"ROOTdemo/Demo.java\",\"version\":2},\"position\":{\"line\":13,\"character\":22}")
                    .replace("TEXT", text)
                    .replace("ROOT", folder.toUri().toString());
            messages.append("Content-Length: " + message.getBytes(UTF_8).length + "\r\n\r\n" + message);
        }
        return messages.toString();
    }
}
