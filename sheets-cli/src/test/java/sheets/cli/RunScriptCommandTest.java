package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunScriptCommandTest {
    @TempDir
    Path scratch;

    private CliSandbox shop;

    @BeforeEach
    void makeTheShop() {
        shop = CliSandbox.shop(scratch.resolve("shop"));
    }

    @Test
    void aScriptQueriesEditsAndMakesSheetsAsOneStep() {
        Map<String, String> before = shop.files();
        String output = shop.run("run", script("""
                \uFEFF// A helper, and a statement over several lines.\r
                String louder(String text) { return text.replace("TODO", project.arguments().get(0)); }\r
                var found = project
                        .query("kind:method text:TODO");
                for (var method : found) {
                    project.edit(method, louder(method.text()));
                    project.edit(method, project.text(method).replace("round", "round €"));
                }
                project.sheet("Found", found);
                project.sheet("Found", List.of(project.at("Cart#money")));
                project.liveSheet("Fixes", "text:FIXME");
                project.run("rename", Request.on(project.at("Wishlist#wanted").id()).withText("wished"));
                if (found.isEmpty()) project.fail("none");
                else System.out.println(found.size() + " €")
                """), "FIXME");
        assertThat(output).isEqualTo("1 €\n");
        assertThat(shop.read(CliSandbox.SHOP + "Percent.java")).contains("// FIXME round €");
        assertThat(shop.listed("Found")).containsExactly("shop.Percent#apply(int)", "shop.Cart#money(int)");
        assertThat(shop.listed("Fixes")).containsExactly("shop.Percent#apply(int)");
        assertThat(shop.found("name:wished")).hasSize(1);
        shop.run("undo");
        assertThat(shop.files()).isEqualTo(before);
        assertThat(shop.run("sheet", "list")).isEmpty();
    }

    @Test
    void aFailureChangesNothingAndGivesItsLine() {
        String start = "project.destroy(project.at(\"Cart#money\"));\n\n";
        Map.of(
                        "void f() {\n    List.of().get(1);\n}\nf();", "s.jsh:4: java.lang.",
                        "int a = 1;\nif (a > 0) {\n    a = \"x\";\n}", "s.jsh:5: incompatible types",
                        "for (int i = 0; i < 1; i++) {\n    project.at(\"Cart#nope\");\n}",
                                "s.jsh:4: Nothing has the address",
                        "// Broken.\nproject.edit(project.at(\"Cart#total\"), \"int (\");", "s.jsh:4: The new text",
                        "void g() { h(); }\ng();", "h()",
                        "if (true) {", "s.jsh:3: ")
                .forEach((rest, message) -> assertThat(shop.fails(1, "", "run", script(start + rest)))
                        .as(rest)
                        .contains(message, "Nothing was changed"));
        assertThat(shop.fails(1, "", "run", "none.jsh")).contains("Cannot read the script");
    }

    private String script(String text) {
        new CliSandbox(scratch).write("s.jsh", text);
        return "../s.jsh";
    }
}
