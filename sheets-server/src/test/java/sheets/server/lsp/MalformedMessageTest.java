package sheets.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.server.lsp.TestEditor.errorIn;
import static sheets.server.lsp.TestEditor.string;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MalformedMessageTest extends SessionTestBase {
    @Test
    void textThatIsNoMessageGetsAnErrorAndTheNextMessageAnAnswer() {
        for (String body : List.of("{not json", "", "[]", "{}", "{\"id\": {}}", "\"text\"")) {
            editor.writeFramed(body);
            assertThat(errorIn(editor.await(it -> it.has("error")))).as(body).matches("-32[67]00 .*");
        }
        for (String header : List.of("Content-Length: many", "Content-Length: -2", "Hello")) {
            editor.write(header + "\r\n\r\n{}");
            assertThat(errorIn(editor.await(it -> it.has("error")))).contains("Content-Length");
            assertThat(symbols(editor, "Wishlist")).containsExactly("Wishlist");
        }
    }

    @Test
    void aWrongRequestGetsAnErrorThatSaysWhy() {
        String hover = "textDocument/hover";
        Map<String, Object> start = Map.of("line", 0, "character", 0);

        assertThat(editor.failure("textDocument/dance", Map.of())).startsWith("-32601");
        assertThat(editor.failure("initialize", Map.of())).startsWith("-32600");
        assertThat(editor.failure(hover, List.of(1))).startsWith("-32602");
        assertThat(editor.failure(hover, editor.document(CART)))
                .startsWith("-32602")
                .contains("position");
        assertThat(editor.failure(hover, editor.caret(CART, "|Cart", "position", "top")))
                .startsWith("-32602");
        assertThat(editor.failure(hover, editor.caret(CART, "|Cart", "position", Map.of("line", 900, "character", 0))))
                .startsWith("-32602")
                .contains("900");
        for (String uri : List.of(editor.uriOf("../Other.java"), "untitled:1", "file:///a b", editor.uriOf(""))) {
            assertThat(editor.failure(hover, Map.of("textDocument", Map.of("uri", uri), "position", start)))
                    .startsWith("-32602");
        }
        assertThat(editor.failure("textDocument/foldingRange", editor.document("Missing.java")))
                .contains("not in the project");
        assertThat(editor.failure("codeAction/resolve", Map.of("title", "Any", "data", Map.of())))
                .startsWith("-32602");
        assertThat(symbols(editor, "Wishlist")).containsExactly("Wishlist");
    }

    @Test
    void aWrongNotificationIsLoggedAndExitEndsTheSession() throws InterruptedException {
        editor.send("$/cancelRequest", List.of(List.of()));
        editor.send("$/cancelRequest", Map.of());
        editor.send("textDocument/didOpen", Map.of("textDocument", 3));
        assertThat(string(editor.notice("window/logMessage"), "message"))
                .startsWith("textDocument/didOpen was ignored.");

        assertThat(editor.call("shutdown", Map.of()).isJsonNull()).isTrue();
        assertThat(editor.failure("workspace/symbol", Map.of("query", "Cart"))).startsWith("-32600");
        editor.send("exit", Map.of());
        assertThat(editor.awaitEnd()).isTrue();
    }
}
