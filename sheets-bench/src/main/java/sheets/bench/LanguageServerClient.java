package sheets.bench;

import static java.util.concurrent.TimeUnit.MINUTES;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageProducer;
import org.jspecify.annotations.Nullable;

/** Starts a language server, and talks to it as an editor that sends whole texts and never saves. */
final class LanguageServerClient implements Endpoint, AutoCloseable {
    private static final int TIMEOUT_MINUTES = 10;

    private final Process process;
    private final RemoteEndpoint server;
    private final BlockingQueue<String> notifications = new LinkedBlockingQueue<>();
    private final Set<Path> openFiles = new HashSet<>();
    private int version;

    LanguageServerClient(List<String> command, Path project, String options) throws IOException {
        process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        // LSP4J drops a result unless it knows its type, so every answer is declared to be plain JSON.
        var json = new MessageJsonHandler(Map.of("any", JsonRpcMethod.request("any", JsonElement.class)));
        server = new RemoteEndpoint(new StreamMessageConsumer(process.getOutputStream(), json), this);
        json.setMethodProvider(id -> "any");
        new Thread(() -> new StreamMessageProducer(process.getInputStream(), json).listen(server)).start();
        String parameters = "{rootUri: \"%s\", capabilities: {}, initializationOptions: %s}";
        ask("initialize", JsonParser.parseString(parameters.formatted(project.toUri(), options)));
        server.notify("initialized", Map.of());
    }

    /** Starts Eclipse JDT LS in its fastest setup: a plain Eclipse project, with no build import and no building. */
    static LanguageServerClient eclipse(Path project) throws IOException, InterruptedException {
        Files.writeString(
                project.resolve(".project"),
                "<projectDescription><name>peer</name><natures><nature>org.eclipse.jdt.core.javanature</nature></natures></projectDescription>");
        Files.writeString(
                project.resolve(".classpath"),
                "<classpath><classpathentry kind='src' path='src'/><classpathentry kind='con'"
                        + " path='org.eclipse.jdt.launching.JRE_CONTAINER'/><classpathentry kind='output'"
                        + " path='bin'/></classpath>");
        String options = "{settings: {java: {autobuild: %1$s, import: {maven: %1$s, gradle: %1$s}}}}";
        var client = new LanguageServerClient(
                List.of("jdtls", "-data", project + ".data"), project, options.formatted("{enabled: false}"));
        client.awaitNotification("ServiceReady");
        return client;
    }

    /** Opens the file with this text, or changes it to this text. */
    void type(Path file, String text) {
        notifications.clear();
        String uri = file.toUri().toString();
        if (openFiles.add(file)) {
            var document = Map.of("uri", uri, "version", ++version, "languageId", "java", "text", text);
            server.notify("textDocument/didOpen", Map.of("textDocument", document));
        } else {
            var document = Map.of("uri", uri, "version", ++version);
            var changes = List.of(Map.of("text", text));
            server.notify("textDocument/didChange", Map.of("textDocument", document, "contentChanges", changes));
        }
    }

    /** Returns the names that are offered, best first. Overloads count as one name. */
    List<String> completions(Path file, String text, int offset) {
        return askAt("textDocument/completion", file, text, offset).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .sorted(Comparator.comparing(item ->
                        item.get(item.has("sortText") ? "sortText" : "label").getAsString()))
                .map(item -> item.get("label").getAsString().replaceFirst("\\W.*", ""))
                .distinct()
                .toList();
    }

    JsonArray askAt(String method, Path file, String text, int offset) {
        long line = text.chars().limit(offset).filter(c -> c == '\n').count();
        var position = Map.of("line", line, "character", offset - text.lastIndexOf('\n', offset - 1) - 1);
        var document = Map.of("uri", file.toUri().toString());
        var context = method.endsWith("references") ? Map.of("includeDeclaration", false) : Map.of("triggerKind", 1);
        return ask(method, Map.of("textDocument", document, "position", position, "context", context));
    }

    /** Returns the list in the answer, which is empty if the answer has none. */
    JsonArray ask(String method, @Nullable Object parameters) {
        Object answer = server.request(method, parameters)
                .orTimeout(TIMEOUT_MINUTES, MINUTES)
                .join();
        Object list = answer instanceof JsonObject object ? object.get("items") : answer;
        return list instanceof JsonArray array ? array : new JsonArray();
    }

    /** Waits for a notification that contains the word, among those sent since the last change. */
    void awaitNotification(String word) throws IOException, InterruptedException {
        for (String notification = ""; !notification.contains(word); ) {
            notification = notifications.poll(TIMEOUT_MINUTES, MINUTES);
            if (notification == null) {
                throw new IOException("the language server never reported " + word);
            }
        }
    }

    /** Adds up the peak resident sizes of the server and its descendants, as Linux reports them. */
    double peakMegabytes() throws IOException {
        double total = 0;
        for (ProcessHandle each : Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList()) {
            total += megabytesIn(Files.readString(Path.of("/proc/" + each.pid() + "/status")), "VmHWM:\\s*(\\d+)");
        }
        return total;
    }

    double heapMegabytesAfterCollection() throws IOException, InterruptedException {
        String jcmd = SheetsProcessLauncher.jdkTool("jcmd");
        String pid = Long.toString(process.pid());
        SheetsProcessLauncher.outputOf(jcmd, pid, "GC.run");
        return megabytesIn(SheetsProcessLauncher.outputOf(jcmd, pid, "GC.heap_info"), "K, used (\\d+)K");
    }

    private static double megabytesIn(String report, String kilobytesPattern) {
        return Pattern.compile(kilobytesPattern)
                .matcher(report)
                .results()
                .mapToDouble(match -> Long.parseLong(match.group(1)) / 1024.0)
                .sum();
    }

    @Override
    public CompletableFuture<?> request(String method, @Nullable Object parameters) {
        return CompletableFuture.completedFuture(null);
    }

    @Override
    public void notify(String method, @Nullable Object parameters) {
        if (method.equals("textDocument/publishDiagnostics") || method.equals("language/status")) {
            notifications.add(String.valueOf(parameters));
        }
    }

    @Override
    public void close() {
        try {
            ask("shutdown", null);
            server.notify("exit", null);
            process.onExit().completeOnTimeout(process, 1, MINUTES).join();
        } finally {
            process.destroyForcibly();
        }
    }
}
