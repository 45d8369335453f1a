package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.TOTAL;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SheetSubcommandsTest {
    private CliSandbox shop;

    @BeforeEach
    void copyShop(@TempDir Path root) {
        shop = CliSandbox.shop(root);
        shop.sheet("Work", TOTAL, "Cart#changes");
    }

    @Test
    void aSheetShowsItsCodeAndNotesInOrder() {
        shop.run("sheet", "remove", "Work", TOTAL);
        shop.run("sheet", "note", "Work", "Größe\n\tend\n");
        shop.run("sheet", "add", "Work", "Cart#changes", "Percent#off");
        assertThat(shop.run("sheet", "show", "Work").replaceAll("@\\w+", "@id")).isEqualTo("""
                src/main/java/shop/Cart.java:9: field shop.Cart#changes
                    private int changes; // how often the cart was touched

                note @id
                Größe
                \tend

                src/main/java/shop/Percent.java:4: field shop.Percent#off
                    private final int off;
                """);
    }

    @Test
    void removingAndDeletingLeaveTheCodeAlone() {
        Map<String, String> files = shop.files();
        shop.run("sheet", "remove", "Work", TOTAL);
        shop.run("sheet", "delete", "Work");
        assertThat(shop.run("sheet", "list")).isEmpty();
        assertThat(shop.files()).isEqualTo(files);
    }

    @Test
    void aNoteIsEditedFoundAndDestroyedButNeverMerelyRemoved() {
        shop.run("sheet", "note", "Work", "first");
        String note = shop.found("kind:note").get(0);
        shop.edit(note, "first", "second thoughts");
        assertThat(shop.found("text:thoughts")).containsExactly(note);
        assertThat(shop.fails(1, "", "sheet", "remove", "Work", note)).contains("destroy");
        shop.run("destroy", note);
        assertThat(shop.listed("Work")).hasSize(2);
        assertThat(shop.run("show", note)).isEqualTo("second thoughts\n");
    }

    @Test
    void anEntryWhoseCodeIsGoneIsRemovedByItsLastAddress() {
        String id = shop.id(TOTAL);
        shop.run("destroy", TOTAL);
        assertThat(shop.field(id, "plane")).isEqualTo("hanging-out");
        shop.run("sheet", "remove", "Work", "Cart#total");
        assertThat(shop.field(id, "plane")).isEqualTo("gone-but-not-forgotten");
    }

    @Test
    void anExportHasEveryEntryInOrder() {
        shop.sheet("A <b>", "Cart#total");
        shop.run("sheet", "note", "A <b>", "Check this.");
        shop.run("sheet", "separator", "A <b>");
        shop.run("sheet", "add", "A <b>", "Cart#money");

        assertThat(shop.run("sheet", "export", "A <b>", "-"))
                .containsSubsequence("<h1>A &lt;b&gt;</h1>", "total", "Check this.", "<hr>", "money");
    }

    @Test
    void aNameWithoutItsQuotesAndAnEmptyQueryAreWrongUsage() {
        assertThat(shop.fails(2, "", "sheet", "new", "Rounding", "total")).contains("quotes");
        assertThat(shop.fails(2, "", "sheet", "new", "Live", "--query", "")).contains("empty");
    }
}
