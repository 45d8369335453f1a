package sheets.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.server.lsp.TestEditor.at;
import static sheets.server.lsp.TestEditor.each;
import static sheets.server.lsp.TestEditor.places;
import static sheets.server.lsp.TestEditor.rangeOf;
import static sheets.server.lsp.TestEditor.string;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LspSymbolHandlersTest extends SessionTestBase {
    @Test
    void symbolsNestAndPointAtTheirNames() throws IOException {
        editor.replace(CART, "int changes;", "int changes; int more;");
        JsonElement outline = editor.call("textDocument/documentSymbol", editor.document(CART));

        assertThat(rangeOf(at(outline, "0.selectionRange"))).isEqualTo("6:13-17");
        assertThat(each(at(outline, "0.children"), it -> string(it, "name") + " " + rangeOf(at(it, "selectionRange"))))
                .startsWith(
                        "lines 7:29-34",
                        "changes 8:16-23",
                        "more 8:29-33",
                        "add(Item) 11:16-19",
                        "add(Item, int) 16:16-19");
        assertThat(places(new Gson()
                        .toJsonTree(List.of(
                                at(editor.call("workspace/symbol", Map.of("query", "Cart.isUn")), "0.location")))))
                .containsExactly("Cart.java 32:19-30");
        try (var plain = new TestEditor(service, root, "{}")) {
            assertThat(each(
                            plain.call("textDocument/documentSymbol", plain.document("docs/guide.md")),
                            it -> it.getAsJsonObject().get("containerName") + " " + string(it, "name")))
                    .containsExactly("null Shop", "\"Shop\" Paying");
        }
    }

    @Test
    void fragmentsCommentsAndBlocksFold() {
        editor.replace(CART, "/** The price of everything, in cents. */", "/**\n     * The price.\n     */");

        assertThat(folds(CART)).contains("0-3", "6-44", "23-25", "26-32", "28-29");
        assertThat(folds("docs/guide.md")).containsExactly("0-10", "4-10", "8-10");
    }

    private List<String> folds(String path) {
        return each(
                editor.call("textDocument/foldingRange", editor.document(path)),
                it -> at(it, "startLine") + "-" + at(it, "endLine"));
    }
}
