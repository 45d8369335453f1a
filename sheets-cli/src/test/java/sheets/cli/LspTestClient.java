package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import sheets.cli.relay.LspRelayProtocol;

/** The least of an editor, on a {@code sheets lsp} process. JSON is written with single quotes. */
final class LspTestClient {
    private final LspRelayProtocol framing = new LspRelayProtocol();
    private final Process process;
    private final String uri;
    private int lastId;
    private int version;

    LspTestClient(Process process, Path root, String file) throws IOException {
        this.process = process;
        uri = root.resolve(file).toUri().toString();
        assertThat(answerTo(ask("initialize", "{'rootUri':'" + root.toUri() + "','capabilities':{}}")))
                .contains("capabilities");
        tell("initialized", "{}");
    }

    void type(String text) throws IOException {
        String document = "'uri':'" + uri + "','version':" + ++version;
        if (version == 1) {
            tell(
                    "textDocument/didOpen",
                    "{'textDocument':{" + document + ",'languageId':'java','text':'" + text + "'}}");
        } else {
            tell(
                    "textDocument/didChange",
                    "{'textDocument':{" + document + "},'contentChanges':[{'text':'" + text + "'}]}");
        }
    }

    int askForSymbols() throws IOException {
        return ask("textDocument/documentSymbol", "{'textDocument':{'uri':'" + uri + "'}}");
    }

    /** Fails if another request is answered first, or again. */
    String answerTo(int id) throws IOException {
        while (true) {
            String message = new String(framing.read(process.getInputStream()).orElseThrow(), UTF_8);
            assertThat(message).startsWith("{").doesNotContain("window/showMessage");
            if (!message.contains("\"method\":")) {
                assertThat(message).containsPattern("\"id\":" + id + "\\b");
                return message;
            }
        }
    }

    void quit() throws IOException {
        answerTo(ask("shutdown", "null"));
        tell("exit", "null");
    }

    private int ask(String method, String params) throws IOException {
        send("'id':" + ++lastId + ",'method':'" + method + "','params':" + params);
        return lastId;
    }

    private void tell(String method, String params) throws IOException {
        send("'method':'" + method + "','params':" + params);
    }

    private void send(String fields) throws IOException {
        framing.write(
                process.getOutputStream(),
                ("{'jsonrpc':'2.0'," + fields + "}").replace('\'', '"').getBytes(UTF_8));
        process.getOutputStream().flush();
    }
}
