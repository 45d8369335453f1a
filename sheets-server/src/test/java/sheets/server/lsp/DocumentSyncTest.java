package sheets.server.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sheets.server.lsp.TestEditor.at;
import static sheets.server.lsp.TestEditor.string;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sheets.core.model.Fragment;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;

class DocumentSyncTest extends SessionTestBase {
    @Test
    void unsavedTextBelongsToItsClientAndIsNeverStored() throws IOException {
        String saved = editor.textOf(CART);
        editor.replace(CART, "// ---- sums ----", "public int weight() { return total(); }");

        assertThat(completions(editor, CHECKOUT, "cart.|total()")).contains("weight()");
        assertThat(symbols(editor, "weight")).containsExactly("weight()");
        assertThat(references(CART, "int |total()", false))
                .containsExactly("Cart.java 21:33-38", "Checkout.java 20:35-40");
        try (var other = new TestEditor(service, root, "{}");
                Snapshot stored = service.project().snapshot()) {
            assertThat(completions(other, CHECKOUT, "cart.|total()"))
                    .contains("total()")
                    .doesNotContain("weight()");
            assertThat(symbols(other, "weight")).isEmpty();
            assertThat(stored.query("name:weight")).isEmpty();
            assertThat(stored.query("callers:Cart#total"))
                    .extracting(Fragment::name)
                    .containsExactly("pay");
        }
        assertThat(root.resolve(CART)).content(UTF_8).isEqualTo(saved);

        editor.close(CART);
        assertThat(symbols(editor, "weight")).isEmpty();
    }

    @Test
    void anErrorComesAndGoesAtItsColumn() {
        editor.replace(CART, "\" €\";", "\" €😀\" + cent;");
        assertThat(editor.diagnostics(CART))
                .singleElement()
                .asString()
                .startsWith("38:55-59")
                .contains("cent");

        editor.replace(CART, "+ cent;", "+ cents;");
        assertThat(editor.diagnostics(CART)).isEmpty();
    }

    @Test
    void otherOpenDocumentsAreCheckedAfterAnEditAndAfterAChangeOnDisk() throws IOException {
        editor.type(CHECKOUT, editor.textOf(CHECKOUT));
        assertThat(editor.diagnostics(CHECKOUT)).isEmpty();

        editor.replace(CART, "int total()", "int sum()");
        assertThat(editor.diagnostics(CHECKOUT)).singleElement().asString().contains("total");
        editor.close(CART);
        assertThat(editor.diagnostics(CHECKOUT)).isEmpty();

        Files.delete(root.resolve(SHOP + "Wishlist.java"));
        service.project().catchUp(Progress.UNSEEN);
        assertThat(editor.diagnostics(CHECKOUT)).singleElement().asString().contains("Wishlist");
    }

    @Test
    void aFileThatIsNotOnDiskYetIsPartOfItsClientsProject() {
        String tax = SHOP + "Tax.java";
        editor.type(
                tax, "package shop;\n\nclass Tax {\n    static int on(Cart cart) { return cart.total() + vat; }\n}\n");

        assertThat(editor.diagnostics(tax)).singleElement().asString().startsWith("3:53-56");
        assertThat(references(CART, "int |total()", false)).contains("Tax.java 3:43-48");
        editor.replace(CHECKOUT, "cart.total()", "Tax.o");
        assertThat(completions(editor, CHECKOUT, "Tax.o|")).containsExactly("on(Cart cart)");
        assertThat(root.resolve(tax)).doesNotExist();
    }

    @Test
    void aByteOrderMarkAndCrlfAreCountedAndKept() throws IOException {
        String path = SHOP + "Dos.java";
        String text =
                "\uFEFFpackage shop; class Dos { int a; int b;\r\n    List<Item> c() { b++; return null; }\r\n}\r\n";
        Files.writeString(root.resolve(path), text);
        assertThat(references(path, "|b++", true)).containsExactly("Dos.java 0:37-38", "Dos.java 1:21-22");

        editor.type(path, text);
        assertThat(references(path, "int |b;", true)).containsExactly("Dos.java 0:38-39", "Dos.java 1:21-22");
        assertThat(editor.diagnostics(path)).singleElement().asString().startsWith("1:4-8");
        Map<String, Object> position = editor.position(path, "|List");
        JsonElement fixes = editor.ask(
                "codeAction",
                path,
                "|List",
                "range",
                Map.of("start", position, "end", position),
                "context",
                Map.of("diagnostics", List.of(), "only", List.of("quickfix")));
        editor.apply(at(fixes, "0.edit"));
        assertThat(editor.textOf(path))
                .startsWith("\uFEFFpackage shop;\r\n")
                .contains("import java.util.List;")
                .doesNotContainPattern("(?<!\r)\n");
    }

    @Test
    void answersUseTheClientsSpellingOfALinkedFolder() throws IOException {
        try (var linked = new TestEditor(service, Files.createSymbolicLink(folder.resolve("link"), root), "{}")) {
            assertThat(string(linked.ask("definition", CHECKOUT, "cart.|total()"), "0.uri"))
                    .isEqualTo(linked.uriOf(CART));
        }
    }

    @Test
    void aBrokenLinkInUnsavedMarkdownIsAnError() {
        editor.replace(
                "docs/guide.md", "the total.", "the [total](../src/main/java/shop/Cart.java \"shop.Cart#gone()\").");

        assertThat(editor.diagnostics("docs/guide.md"))
                .singleElement()
                .asString()
                .startsWith("6:26-")
                .contains("gone");
    }

    @Test
    void aNewFileJoinsTheProjectOnceItIsNoLongerIgnored() throws IOException {
        Files.writeString(root.resolve(".gitignore"), "Tax.java\n");
        editor.type(SHOP + "Tax.java", "package shop; class Tax { int vat; }");
        assertThat(symbols(editor, "vat")).doesNotContain("vat");

        Files.writeString(root.resolve(".gitignore"), "");

        assertThat(symbols(editor, "vat")).contains("vat");
    }
}
