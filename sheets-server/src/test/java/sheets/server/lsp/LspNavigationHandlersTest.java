package sheets.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.server.lsp.TestEditor.at;
import static sheets.server.lsp.TestEditor.each;
import static sheets.server.lsp.TestEditor.places;
import static sheets.server.lsp.TestEditor.string;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LspNavigationHandlersTest extends SessionTestBase {
    @Test
    void referencesHaveExactRanges() {
        assertThat(references(CART, "|add(Item item, int", true))
                .containsExactly("Cart.java 12:8-11", "Cart.java 16:16-19", "Checkout.java 16:26-29");
        assertThat(references(CHECKOUT, "cart::|add", false)).containsExactly("Checkout.java 7:28-31");
        assertThat(references(CART, "String |fraction", true))
                .containsExactly("Cart.java 37:15-23", "Cart.java 38:35-43");
        assertThat(references(SHOP + "Item.java", "int |price", false))
                .containsExactly("Cart.java 27:31-36", "Item.java 5:12-17");
        assertThat(references(SHOP + "Discount.java", "|Discount", false))
                .containsExactly("Checkout.java 19:23-31", "Percent.java 2:32-40");

        editor.replace(CHECKOUT, "discount.apply", "new Percent(5).apply");
        assertThat(references(SHOP + "Percent.java", "public |Percent(", false))
                .containsExactly("Checkout.java 20:19-26");
    }

    @Test
    void aLibrarysDefinitionIsAReadOnlyFileOutsideTheProject() throws IOException {
        JsonElement found = at(editor.ask("definition", CART, "new |ArrayList<>"), "0");
        Path file = Path.of(URI.create(string(found, "uri")));

        assertThat(file).startsWith(folder.resolve("cache")).hasFileName("ArrayList.java");
        assertThat(Files.readAllLines(file)
                        .get(at(found, "range.start.line").getAsInt())
                        .substring(at(found, "range.start.character").getAsInt()))
                .startsWith("ArrayList");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .doesNotContain("w");
        assertThat(editor.call("textDocument/foldingRange", Map.of("textDocument", Map.of("uri", string(found, "uri"))))
                        .isJsonNull())
                .isTrue();
    }

    @Test
    void definitionsAndImplementationsFollowUnsavedLines() {
        editor.replace(SHOP + "Percent.java", "package shop;", "package shop;\n\n");

        assertThat(places(editor.ask("implementation", CHECKOUT, "discount.|apply")))
                .containsExactly("Percent.java 12:15-20");
        assertThat(places(editor.ask("implementation", CHECKOUT, "|Discount discount")))
                .containsExactly("Percent.java 4:13-20");
        assertThat(places(editor.ask("definition", SHOP + "Percent.java", "100 - |off")))
                .containsExactly("Percent.java 5:22-25");
    }

    @Test
    void callsLeadBothWaysAndIntoLibraries() {
        JsonElement add = at(editor.ask("prepareCallHierarchy", CHECKOUT, "cart.|add(item, 2)"), "0");

        assertThat(calls("incomingCalls", "from", add))
                .containsExactlyInAnyOrder("add(Item) [12:8-11]", "later(Cart, Item) [16:26-29]");
        assertThat(calls("outgoingCalls", "to", add)).containsExactlyInAnyOrder("add(E) [17:14-17]", "Line [17:18-21]");
        assertThat(editor.ask("prepareCallHierarchy", CART, "int |sum").isJsonNull())
                .isTrue();
    }

    private List<String> calls(String method, String end, JsonElement item) {
        return each(
                editor.call("callHierarchy/" + method, Map.of("item", item)),
                it -> string(it, end + ".name") + " " + each(at(it, "fromRanges"), TestEditor::rangeOf));
    }

    @Test
    void aTypeHierarchyListsOnlyDirectNeighbours() {
        String sale = SHOP + "Sale.java";
        editor.type(
                sale,
                "package shop;\n\nabstract class Sale extends Percent implements java.io.Closeable {\n    Sale() { super(5); }\n}\n");
        JsonElement discount = at(editor.ask("prepareTypeHierarchy", CHECKOUT, "|Discount discount"), "0");
        JsonElement above = editor.call(
                "typeHierarchy/supertypes",
                Map.of("item", at(editor.ask("prepareTypeHierarchy", sale, "class |Sale"), "0")));

        assertThat(each(editor.call("typeHierarchy/subtypes", Map.of("item", discount)), it -> string(it, "name")))
                .containsExactly("Percent");
        assertThat(each(above, it -> string(it, "name"))).containsExactly("Percent", "Closeable");
        assertThat(each(
                        editor.call("typeHierarchy/subtypes", Map.of("item", at(above, "1"))),
                        it -> string(it, "name")))
                .containsExactly("Sale");
    }
}
