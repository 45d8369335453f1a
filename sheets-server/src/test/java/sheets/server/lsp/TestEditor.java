package sheets.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.service.ProjectService;

/** An editor that speaks the protocol to a session in this process. In a place, {@code |} marks the caret. */
final class TestEditor implements AutoCloseable {
    static final String RICH = """
            {"window": {"workDoneProgress": true},
             "workspace": {"workspaceEdit": {"documentChanges": true, "resourceOperations": ["create", "rename", "delete"]}},
             "textDocument": {
               "completion": {"completionItem": {"snippetSupport": true}},
               "hover": {"contentFormat": ["markdown"]},
               "documentSymbol": {"hierarchicalDocumentSymbolSupport": true},
               "codeAction": {"resolveSupport": {"properties": ["edit"]}}}}
            """;

    private static final Gson GSON = new Gson();

    final JsonObject serverCapabilities;

    private final Path root;
    private final OutputStream toServer;
    private final Thread session;
    private final BlockingQueue<JsonObject> inbox = new LinkedBlockingQueue<>();
    private final List<JsonObject> passedOver = new ArrayList<>();
    private final Map<String, String> texts = new HashMap<>();
    private int serial;

    TestEditor(ProjectService service, Path root, String capabilities) throws IOException {
        this.root = root;
        Pipe up = Pipe.open();
        Pipe down = Pipe.open();
        toServer = Channels.newOutputStream(up.sink());
        session = new Thread(() -> {
            try (OutputStream out = Channels.newOutputStream(down.sink());
                    InputStream in = Channels.newInputStream(up.source())) {
                LanguageServerSession.run(service, in, out);
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
        session.start();
        new Thread(() -> listen(new BufferedInputStream(Channels.newInputStream(down.source())))).start();
        serverCapabilities = call(
                        "initialize",
                        Map.of(
                                "rootUri",
                                root.toUri().toString(),
                                "capabilities",
                                JsonParser.parseString(capabilities)))
                .getAsJsonObject()
                .getAsJsonObject("capabilities");
        send("initialized", Map.of());
    }

    private void listen(InputStream stream) {
        try (stream) {
            var header = new StringBuilder();
            for (int next = stream.read(); next >= 0; next = stream.read()) {
                if (header.append((char) next).toString().endsWith("\r\n\r\n")) {
                    byte[] body =
                            stream.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
                    inbox.add(JsonParser.parseString(new String(body, UTF_8)).getAsJsonObject());
                    header.setLength(0);
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void write(String bytes) {
        try {
            toServer.write(bytes.getBytes(UTF_8));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void writeFramed(String body) {
        write("Content-Length: " + body.getBytes(UTF_8).length + "\r\n\r\n" + body);
    }

    void send(String method, Object parameters) {
        writeFramed(GSON.toJson(Map.of("jsonrpc", "2.0", "method", method, "params", parameters)));
    }

    /** Sends a request, and returns its id. */
    int start(String method, Object parameters) {
        writeFramed(GSON.toJson(Map.of("jsonrpc", "2.0", "id", ++serial, "method", method, "params", parameters)));
        return serial;
    }

    JsonObject answerTo(int id) {
        return await(it -> !it.has("method") && it.get("id").equals(new JsonPrimitive(id)));
    }

    JsonElement call(String method, Object parameters) {
        JsonObject answer = answerTo(start(method, parameters));
        assertThat(answer.get("error")).isNull();
        return answer.get("result");
    }

    /** The error's code and message. */
    String failure(String method, Object parameters) {
        return errorIn(answerTo(start(method, parameters)));
    }

    static String errorIn(JsonObject answer) {
        assertThat(answer.has("error")).as("an error in %s", answer).isTrue();
        return string(answer, "error.code") + " " + string(answer, "error.message");
    }

    /** Takes the first wanted message, among those passed over so far and those to come. */
    JsonObject await(Predicate<JsonObject> wanted) {
        Optional<JsonObject> found = passedOver.stream().filter(wanted).findFirst();
        found.ifPresent(passedOver::remove);
        try {
            while (found.isEmpty()) {
                JsonObject next = inbox.poll(60, TimeUnit.SECONDS);
                assertThat(next).as("a fitting message after %s", passedOver).isNotNull();
                if (next.has("method") && next.has("id")) {
                    writeFramed("{\"jsonrpc\": \"2.0\", \"result\": null, \"id\": " + next.get("id") + "}");
                } else if (wanted.test(next)) {
                    found = Optional.of(next);
                } else {
                    passedOver.add(next);
                }
            }
        } catch (InterruptedException stopped) {
            throw new AssertionError(stopped);
        }
        return found.get();
    }

    /** The parameters of the next notification with this name. */
    JsonObject notice(String method) {
        return await(it -> new JsonPrimitive(method).equals(it.get("method"))).getAsJsonObject("params");
    }

    /** The next diagnostics that are published for a file's present text, each as its range and message. */
    List<String> diagnostics(String path) {
        JsonObject published = await(it -> it.has("method")
                && string(it, "method").equals("textDocument/publishDiagnostics")
                && string(it, "params.uri").equals(uriOf(path)));
        return each(at(published, "params.diagnostics"), it -> rangeOf(at(it, "range")) + " " + string(it, "message"));
    }

    String uriOf(String path) {
        return root.resolve(path).toUri().toString();
    }

    String textOf(String path) {
        try {
            return texts.containsKey(path) ? texts.get(path) : Files.readString(root.resolve(path));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Opens the file with this text, or changes it to that. */
    void type(String path, String text) {
        passedOver.clear();
        if (texts.put(path, text) == null) {
            send(
                    "textDocument/didOpen",
                    Map.of(
                            "textDocument",
                            Map.of("uri", uriOf(path), "languageId", "any", "version", ++serial, "text", text)));
        } else {
            send(
                    "textDocument/didChange",
                    Map.of(
                            "textDocument",
                            Map.of("uri", uriOf(path), "version", ++serial),
                            "contentChanges",
                            List.of(Map.of("text", text))));
        }
    }

    void replace(String path, String old, String now) {
        assertThat(textOf(path)).contains(old);
        type(path, textOf(path).replace(old, now));
    }

    void close(String path) {
        texts.remove(path);
        send("textDocument/didClose", document(path));
    }

    Map<String, Object> document(String path) {
        return Map.of("textDocument", Map.of("uri", uriOf(path)));
    }

    Map<String, Object> position(String path, String place) {
        String text = textOf(path);
        assertThat(text).contains(place.replace("|", ""));
        String before = text.substring(0, text.indexOf(place.replace("|", "")) + place.indexOf('|'));
        return Map.of(
                "line",
                before.chars().filter(c -> c == '\n').count(),
                "character",
                before.length() - before.lastIndexOf('\n') - 1);
    }

    /** The parameters of a request at a place, with any more names and values. */
    Map<String, Object> caret(String path, String place, Object... more) {
        Map<String, Object> parameters = new HashMap<>(document(path));
        parameters.put("position", position(path, place));
        for (int index = 0; index < more.length; index += 2) {
            parameters.put((String) more[index], more[index + 1]);
        }
        return parameters;
    }

    JsonElement ask(String method, String path, String place, Object... more) {
        return call("textDocument/" + method, caret(path, place, more));
    }

    /** Makes the edits of a workspace edit, without saving. Returns a line for each step. */
    List<String> apply(JsonElement edit) {
        return each(at(edit, "documentChanges"), step -> {
            if (step.getAsJsonObject().has("kind")) {
                return string(step, "kind") + " " + nameOf(string(step, "oldUri")) + " "
                        + nameOf(string(step, "newUri"));
            }
            String path = root.toUri()
                    .relativize(URI.create(string(step, "textDocument.uri")))
                    .getPath();
            applyEdits(path, at(step, "edits"));
            return nameOf(path) + " " + each(at(step, "edits"), it -> string(it, "newText"));
        });
    }

    void applyEdits(String path, JsonElement edits) {
        var lines = new LineIndex(textOf(path));
        List<Splice> splices = each(
                edits,
                it -> new Splice(
                        lines.start(at(it, "range.start.line").getAsInt())
                                + at(it, "range.start.character").getAsInt(),
                        lines.start(at(it, "range.end.line").getAsInt())
                                + at(it, "range.end.character").getAsInt(),
                        string(it, "newText")));
        type(path, Splice.applyAll(textOf(path), splices));
    }

    static JsonElement at(JsonElement json, String path) {
        JsonElement found = json;
        for (String key : path.split("\\.", -1)) {
            found = found.isJsonArray()
                    ? found.getAsJsonArray().get(Integer.parseInt(key))
                    : found.getAsJsonObject().get(key);
            assertThat(found).as("%s in %s", path, json).isNotNull();
        }
        return found;
    }

    static String string(JsonElement json, String path) {
        return at(json, path).getAsString();
    }

    static <T> List<T> each(JsonElement array, Function<JsonElement, T> read) {
        return array.getAsJsonArray().asList().stream().map(read).toList();
    }

    /** Such as {@code 3:4-9} for columns 4 to 9 of line 3, which are counted from 0. */
    static String rangeOf(JsonElement range) {
        String endLine = at(range, "start.line").equals(at(range, "end.line")) ? "" : string(range, "end.line") + ":";
        return string(range, "start.line") + ":" + string(range, "start.character") + "-" + endLine
                + string(range, "end.character");
    }

    static List<String> places(JsonElement locations) {
        return each(locations, it -> nameOf(string(it, "uri")) + " " + rangeOf(at(it, "range")));
    }

    static String nameOf(String uri) {
        return uri.substring(uri.lastIndexOf('/') + 1);
    }

    boolean awaitEnd() throws InterruptedException {
        session.join(10_000);
        return !session.isAlive();
    }

    @Override
    public void close() throws IOException {
        toServer.close();
    }
}
