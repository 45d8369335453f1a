package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sheets.cli.console.CliInvocation;

class ApplyCommandTest extends GitRepositoryTestBase {
    @Test
    void aSheetsRecordsGoBackInAsOneStep() {
        shop.sheet("Work", "Cart#total", "shop.Percent", "Cart#isUntouched");
        shop.run("sheet", "separator", "Work");
        shop.run("sheet", "note", "Work", "Why");
        Map<String, String> before = shop.files();
        String records = shop.run("sheet", "show", "Work", "--json");

        assertThat(shop.pipe(records.replace("cents", "pence"), "apply", "--within", "Work")
                        .lines())
                .hasSize(2);
        assertThat(shop.found("kind:method text:pence")).containsExactly(CliSandbox.TOTAL, "shop.Percent#apply(int)");
        assertThat(shop.fails(1, records, "apply")).contains("Line 1", "has changed");
        shop.run("undo");
        assertThat(shop.files()).isEqualTo(before);
    }

    @Test
    void oneBadEditStopsThemAllAndIsNamedByItsLine() {
        shop.sheet("Work", "Cart#total");
        String good = edit("Cart#total", "    int total() { return 1; }");
        assertThat(shop.fails(1, good + "\n" + edit("Cart#money", "int (") + edit("Percent#off", "int off;"), "apply"))
                .contains("Line 3", "does not parse");
        assertThat(shop.fails(1, good + edit("Cart#money", "int m;"), "apply", "--within", "Work"))
                .contains("Line 2", "not on the sheet");
        assertThat(shop.fails(1, edit("shop.Cart", "class Cart {}"), "apply", "--within", "Work"))
                .contains("not on the sheet");
        assertThat(shop.fails(1, good + edit("shop.Cart", "class Cart {}"), "apply"))
                .contains("Line 2", "overlaps");
        assertThat(shop.fails(1, good + "{\"address\": ", "apply")).contains("Line 2", "not JSON");
        assertThat(shop.fails(1, good + "{\"address\": \"Cart#money\"}", "apply"))
                .contains("Line 2", "no text");
        assertThat(shop.fails(1, good.replace("{\"a", "{\"if_edition\": \"1\", \"a"), "apply"))
                .contains("spelt ifEdition");
    }

    @Test
    void gitAppliesTheDryRunToTheSameBytesWhateverTheFileIsLike() throws IOException {
        shop.write("a b/Crlf.java", "\uFEFFclass Crlf {\r\n    int a;\r\n}");
        shop.write("é\"/Latin.java", "class Latin {\n    int b; // é\n}\n".getBytes(ISO_8859_1));
        String edits = edit("Crlf#a", "    int a = 1;\\n    int c;") + edit("Latin#b", "    long b; // è");
        Map<String, String> before = shop.files();
        var patch = new ByteArrayOutputStream();
        CliRunner.run(
                new CliInvocation(
                        List.of("apply", "--dry-run"),
                        shop.root,
                        new ByteArrayInputStream(edits.getBytes(UTF_8)),
                        patch,
                        System.err,
                        false,
                        false),
                new LockOrForwardProjectAccess(Map.of()));
        assertThat(shop.files()).isEqualTo(before);

        shop.pipe(edits, "apply");
        Map<String, String> applied = shop.files();
        shop.run("undo");
        git("apply", Files.write(scratch.resolve("patch"), patch.toByteArray()).toString());
        assertThat(shop.files()).isEqualTo(applied).isNotEqualTo(before);
    }

    private static String edit(String address, String text) {
        return "{\"address\": \"" + address + "\", \"text\": \"" + text + "\"}\n";
    }
}
