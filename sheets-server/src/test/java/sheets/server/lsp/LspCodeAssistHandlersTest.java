package sheets.server.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.server.lsp.TestEditor.at;
import static sheets.server.lsp.TestEditor.each;
import static sheets.server.lsp.TestEditor.rangeOf;
import static sheets.server.lsp.TestEditor.string;

import com.google.gson.JsonElement;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.Test;
import sheets.core.project.profile.TrustedProjects;

class LspCodeAssistHandlersTest extends SessionTestBase {
    @Test
    void completionsMatchTheTypedWordAndBringTheirImports() {
        editor.replace(CHECKOUT, "wishlist.add(item);", "new Cart().ad\n        ArrayDeq");
        JsonElement members = editor.ask("completion", CHECKOUT, ").ad|");
        assertThat(each(at(members, "items"), it -> string(it, "textEdit.newText")))
                .containsExactly("add($0)", "add($0)");
        assertThat(each(at(members, "items"), it -> string(it, "sortText")))
                .isSorted()
                .doesNotHaveDuplicates();
        assertThat(rangeOf(at(members, "items.0.textEdit.range"))).isEqualTo("12:19-21");

        editor.replace(CHECKOUT, "new Cart().ad", "");
        JsonElement types = editor.ask("completion", CHECKOUT, "ArrayDeq|");
        assertThat(at(types, "isIncomplete").getAsBoolean()).isTrue();
        editor.applyEdits(CHECKOUT, at(types, "items.0.additionalTextEdits"));
        assertThat(editor.textOf(CHECKOUT)).contains("import java.util.ArrayDeque;\nimport java.util.List;");
    }

    @Test
    void hoverAndSignaturesDescribeTheUnsavedDeclaration() {
        editor.replace(CART, "Adds several of the item.", "Adds n < 9.");

        assertThat(string(editor.ask("hover", CHECKOUT, "cart.a|dd(item, 2)"), "contents.value"))
                .isEqualTo("```java\npublic void add(Item item, int count)\n```\n\nshop.Cart\n\nAdds n \\< 9.");
        assertThat(editor.ask("hover", CHECKOUT, "re|turn").isJsonNull()).isTrue();
        JsonElement help = editor.ask("signatureHelp", CHECKOUT, "add(item, |2)");
        assertThat(string(help, "signatures.0.label")).isEqualTo("add(Item item, int count)");
        assertThat(string(help, "signatures.0.parameters.0.label")).isEqualTo("int count");
    }

    @Test
    void lombokAddsToUnsavedClassesOnceTheProjectIsTrusted() throws Exception {
        Path jar = Path.of(Class.forName("lombok.Data")
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Files.copy(jar, Files.createDirectories(root.resolve("lib")).resolve(jar.getFileName()));
        Files.delete(root.resolve("pom.xml"));
        editor.replace(CART, "private int changes;", "@lombok.Getter private int changes;");
        editor.replace(CHECKOUT, "cart.total()", "cart.getCh");
        assertThat(completions(editor, CHECKOUT, "cart.getCh|")).isEmpty();

        TrustedProjects.set(root, service.project().tree().environment(), true);

        assertThat(completions(editor, CHECKOUT, "cart.getCh|")).containsExactly("getChanges()");
    }

    @Test
    void highlightsTellReadsFromWrites() {
        assertThat(each(
                        editor.ask("documentHighlight", CART, "return s|um"),
                        it -> rangeOf(at(it, "range")) + " " + at(it, "kind")))
                .containsExactly("25:12-15 1", "27:12-15 3", "29:15-18 2");

        editor.replace(CART, "return sum;", "return 1;");
        assertThat(editor.ask("documentHighlight", CART, "int s|um").getAsJsonArray())
                .hasSize(2);
    }

    @Test
    void semanticTokensNameWhatEachWordMeans() {
        String path = SHOP + "Box.java";
        editor.type(
                path,
                "package shop;\nclass Box<T> {\n    static final int MAX = 1;\n    int of(T t) { return MAX + nothing; }\n}\n");
        List<Integer> data = each(
                at(editor.call("textDocument/semanticTokens/full", editor.document(path)), "data"),
                JsonElement::getAsInt);
        JsonElement legend = at(editor.serverCapabilities, "semanticTokensProvider.legend");

        List<String> tokens = new ArrayList<>();
        for (int index = 0, line = 0, column = 0; index < data.size(); index += 5) {
            line += data.get(index);
            column = data.get(index + 1) + (data.get(index) == 0 ? column : 0);
            String word =
                    editor.textOf(path).lines().toList().get(line).substring(column, column + data.get(index + 2));
            tokens.add(word + " " + string(legend, "tokenTypes." + data.get(index + 3)) + " "
                    + BitSet.valueOf(new long[] {data.get(index + 4)}).stream()
                            .mapToObj(bit -> string(legend, "tokenModifiers." + bit))
                            .toList());
        }
        assertThat(tokens)
                .endsWith(
                        "Box class [declaration]",
                        "T typeParameter [declaration]",
                        "MAX property [declaration, static, readonly]",
                        "of method [declaration]",
                        "T typeParameter []",
                        "t parameter [declaration]",
                        "MAX property [static, readonly]");
    }

    @Test
    void aTemplateIsASnippetAndDocumentationComesOnRequest() {
        editor.replace(CHECKOUT, "wishlist.add(item);", "new Cart().tot;\n        item.nn");

        JsonElement template = at(editor.ask("completion", CHECKOUT, "item.nn|"), "items.0");
        assertThat(string(template, "textEdit.newText")).isEqualTo("if (item != null) {\n    $0\n\\}");
        assertThat(rangeOf(at(template, "additionalTextEdits.0.range"))).isEqualTo("13:8-13");

        JsonElement total = at(editor.ask("completion", CHECKOUT, "().tot|"), "items.0");
        assertThat(string(editor.call("completionItem/resolve", total), "documentation"))
                .isEqualTo("The price of everything, in cents.");
    }

    @Test
    void literalArgumentsHaveInlayHints() {
        JsonElement hints = editor.ask(
                "inlayHint", CHECKOUT, "|package", "range", new Range(new Position(0, 0), new Position(20, 0)));

        assertThat(each(hints, it -> string(it, "label") + at(it, "position.line")))
                .containsExactly("count:16");
    }

    @Test
    void aRangeIsFormattedAndTheRestIsLeft() {
        editor.replace(CHECKOUT, "return cart;", "return   cart;");
        String expected = editor.textOf(CHECKOUT);
        editor.replace(CHECKOUT, "wishlist.add(item);", "wishlist.add( item ) ;");

        editor.applyEdits(
                CHECKOUT,
                editor.ask(
                        "rangeFormatting",
                        CHECKOUT,
                        "|package",
                        "range",
                        new Range(new Position(12, 0), new Position(13, 0)),
                        "options",
                        Map.of("tabSize", 2, "insertSpaces", true)));

        assertThat(editor.textOf(CHECKOUT)).isEqualTo(expected);
    }
}
