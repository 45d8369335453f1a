package sheets.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.server.lsp.TestEditor.at;
import static sheets.server.lsp.TestEditor.each;
import static sheets.server.lsp.TestEditor.string;

import com.google.gson.JsonElement;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LspRefactoringHandlersTest extends SessionTestBase {
    @Test
    void aRenameChangesOnlyTheNamesInUnsavedCodeAndInLinks() throws IOException {
        String saved = editor.textOf(CART);
        editor.replace(CART, "return changes == 0;", "return total() == total();");
        editor.replace(
                "docs/guide.md", "the total.", "the [sum](../src/main/java/shop/Cart.java \"shop.Cart#total()\").");

        assertThat(string(editor.ask("prepareRename", CART, "int to|tal()"), "placeholder"))
                .isEqualTo("total");
        assertThat(editor.apply(editor.ask("rename", CART, "int to|tal()", "newName", "gross")))
                .containsExactlyInAnyOrder(
                        "Cart.java [gross, gross, gross]", "Checkout.java [gross]", "guide.md [gross]");
        assertThat(editor.apply(editor.ask("rename", CART, "return sum|", "newName", "cents")))
                .containsExactly("Cart.java [cents, cents, cents]");
        assertThat(editor.textOf(CART)).contains("return gross() == gross();", "return cents;");
        assertThat(Files.readString(root.resolve(CART))).isEqualTo(saved);
    }

    @Test
    void renamingAClassRenamesItsFileIfTheEditorCan() throws IOException {
        assertThat(editor.apply(editor.ask("rename", CHECKOUT, "|Wishlist wishlist", "newName", "Wishes")))
                .containsExactly(
                        "Checkout.java [Wishes]", "Wishlist.java [Wishes]", "rename Wishlist.java Wishes.java");
        try (var neovim =
                new TestEditor(service, root, "{'workspace': {'workspaceEdit': {'resourceOperations': ['rename']}}}")) {
            assertThat(neovim.apply(neovim.ask("rename", CHECKOUT, "|Wishlist wishlist", "newName", "Wishes")))
                    .endsWith("rename Wishlist.java Wishes.java");
        }
        try (var plain = new TestEditor(service, root, "{}")) {
            assertThat(plain.failure(
                            "textDocument/rename", plain.caret(CHECKOUT, "|Wishlist wishlist", "newName", "Wishes")))
                    .contains("must rename");
            assertThat(at(plain.ask("rename", CART, "int |changes", "newName", "edits"), "changes")
                            .getAsJsonObject()
                            .keySet())
                    .containsExactly(plain.uriOf(CART));
        }
    }

    @Test
    void aRenameThatCannotBeMadeIsAnErrorThatSaysWhy() {
        assertThat(editor.failure("textDocument/rename", editor.caret(CART, "int |changes", "newName", "lines")))
                .startsWith("-32803")
                .contains("conflict", "Cart.java:");
        assertThat(editor.failure("textDocument/rename", editor.caret(CART, "re|turn sum", "newName", "other")))
                .contains("no name to rename");
        assertThat(editor.failure("textDocument/prepareRename", editor.caret(CART, "|valueOf")))
                .contains("not declared in this project");
    }

    @Test
    void aRenameWaitsForAnUnsavedResourceThatItWouldChange() throws IOException {
        String providers = "src/main/resources/META-INF/services/shop.Discount";
        Files.createDirectories(root.resolve(providers).getParent());
        Files.writeString(root.resolve(providers), "shop.Percent\n");
        editor.type(providers, "# Providers\nshop.Percent\n");
        Map<String, Object> rename = editor.caret(SHOP + "Percent.java", "class |Percent", "newName", "Share");

        assertThat(editor.failure("textDocument/rename", rename)).contains(providers + " has unsaved edits");
        editor.close(providers);
        assertThat(editor.apply(editor.call("textDocument/rename", rename))).contains("shop.Discount [Share]");
    }

    @Test
    void refactoringsAreOfferedForTheSelectionAndPlannedWhenChosen() {
        choose("Extract Variable", actions(editor, "+= |line.item()", "price()| *"));
        assertThat(editor.textOf(CART))
                .contains("int extracted = line.item().price();", "sum += extracted * line.count();");

        choose("Inline Variable", actions(editor, "int |extracted", "int |extracted"));
        assertThat(editor.textOf(CART)).contains("sum += line.item().price() * line.count();");

        choose("Extract Method", actions(editor, "|        changes++;", "changes++;\n|"));
        assertThat(editor.textOf(CART)).contains("private void extracted() {");

        editor.replace(CART, "import java.util.ArrayList;", "import java.util.Map;");
        JsonElement offered = actions(editor, "class |Cart", "class |Cart");
        assertThat(each(offered, it -> string(it, "title")))
                .anyMatch(title -> title.startsWith("Generate: "))
                .doesNotContain("Extract Method", "Rename", "Inline Variable");
        choose("Organize Imports", offered);
        assertThat(editor.textOf(CART)).contains("import java.util.ArrayList;").doesNotContain("Map");
        assertThat(editor.failure("codeAction/resolve", at(offered, "0"))).startsWith("-32801");
    }

    @Test
    void anEditorThatCannotResolveGetsOnlyTheActionsThatApplyWithTheirEdits() throws IOException {
        try (var plain = new TestEditor(service, root, "{}")) {
            JsonElement offered = actions(plain, "String |fraction", "String |fraction");

            assertThat(each(
                            offered,
                            it -> string(it, "title") + " "
                                    + at(it, "edit.changes").getAsJsonObject().size()))
                    .containsExactly("Inline Variable 1");
        }
    }

    @Test
    void aHintIsFadedAndAMissingClassIsCreated() {
        editor.replace(CART, "int sum = 0;", "int sum = 0, spare = 0;");
        JsonElement hint = at(editor.notice("textDocument/publishDiagnostics"), "diagnostics.0");
        assertThat(List.of(string(hint, "message"), string(hint, "severity"), string(hint, "tags.0")))
                .containsExactly("the variable spare is never used", "4", "1");

        editor.replace(CART, "int sum = 0, spare = 0;", "int sum = 0; use(new Voucher());");
        JsonElement offered = actions(editor, "new |Voucher", "new |Voucher");
        JsonElement steps = at(
                offered,
                each(offered, it -> string(it, "title")).indexOf("Create class Voucher") + ".edit.documentChanges");
        assertThat(string(steps, "0.kind")).isEqualTo("create");
        assertThat(string(steps, "0.uri")).endsWith(SHOP + "Voucher.java");
        assertThat(string(steps, "1.edits.0.newText")).startsWith("package shop;\n\npublic class Voucher {");
    }

    private static JsonElement actions(TestEditor client, String start, String end) {
        return client.ask(
                "codeAction",
                CART,
                start,
                "range",
                Map.of("start", client.position(CART, start), "end", client.position(CART, end)),
                "context",
                Map.of("diagnostics", List.of()));
    }

    private void choose(String title, JsonElement offered) {
        List<String> titles = each(offered, it -> string(it, "title"));
        assertThat(titles).contains(title);
        editor.apply(at(editor.call("codeAction/resolve", at(offered, "" + titles.indexOf(title))), "edit"));
    }
}
