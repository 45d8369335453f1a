package sheets.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs Sheets through its launcher script, or runs a benchmark class on the jars that the launcher built. */
record SheetsProcessLauncher(String script, List<String> prefix) {
    interface Work {
        void run() throws IOException, InterruptedException;
    }

    SheetsProcessLauncher(String script) {
        this(script, List.of());
    }

    SheetsProcessLauncher withHeap(String size) {
        return new SheetsProcessLauncher(script, List.of("env", "SHEETS_JAVA_OPTS=-Xmx" + size));
    }

    List<String> command(Path project, String... arguments) {
        return Stream.of(prefix, List.of(script, "-C", project.toString()), List.of(arguments))
                .flatMap(List::stream)
                .toList();
    }

    LanguageServerClient lsp(Path project) throws IOException {
        return new LanguageServerClient(command(project, "lsp"), project, "{}");
    }

    /** Does the work once {@code sheets serve} has read the project, and then stops the server. */
    void whileServing(Path project, Work work) throws IOException, InterruptedException {
        Process server = new ProcessBuilder(command(project, "serve"))
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            if (server.inputReader().readLine() == null) {
                throw new IOException("sheets serve exited with status " + server.waitFor());
            }
            work.run();
        } finally {
            sheets(project, "serve", "--stop");
            server.waitFor();
        }
    }

    static String jdkTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    List<String> sheets(Path project, String... arguments) throws IOException, InterruptedException {
        return run(command(project, arguments));
    }

    /** Runs a main class in a new JVM, with the options that the launcher gives the window. */
    List<String> inProcess(Class<?> main, String... arguments) throws IOException, InterruptedException {
        Path builds = Path.of(script).resolveSibling("../.build");
        String classPath = System.getProperty("java.class.path") + File.pathSeparator
                + builds.resolve(Files.readString(builds.resolve("current")).strip()) + File.separator + "*";
        Stream<String> exports = Stream.of("api", "code", "comp", "main", "tree", "util")
                .map(name -> "--add-exports=jdk.compiler/com.sun.tools.javac." + name + "=ALL-UNNAMED");
        return run(Stream.of(
                        Stream.of(jdkTool("java")),
                        exports,
                        Stream.of(
                                "-Xmx1g",
                                "-XX:-PrintWarnings",
                                "-XX:ThreadPriorityPolicy=1",
                                "-XX:CompilerThreadPriority=10",
                                "-XX:Tier4InvocationThreshold=50000",
                                "-XX:Tier4MinInvocationThreshold=6000",
                                "-XX:Tier4CompileThreshold=150000",
                                "-XX:Tier4BackEdgeThreshold=400000",
                                "-cp",
                                classPath,
                                main.getName()),
                        Stream.of(arguments))
                .flatMap(part -> part)
                .toList());
    }

    static void warn(String warning) {
        System.err.println(warning);
    }

    /** Returns a percentile of the numbers in the lines of the form {@code name number}. */
    static double percentile(List<String> lines, String name, int percent) {
        double[] sorted = lines.stream()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .sorted()
                .toArray();
        return sorted[(sorted.length - 1) * percent / 100];
    }

    private static List<String> run(List<String> command) throws IOException, InterruptedException {
        return outputOf(command.toArray(String[]::new)).lines().toList();
    }

    static String outputOf(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        var output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.waitFor() != 0) {
            throw new IOException(
                    String.join(" ", command) + " exited with status " + process.exitValue() + "\n" + output);
        }
        return output;
    }
}
