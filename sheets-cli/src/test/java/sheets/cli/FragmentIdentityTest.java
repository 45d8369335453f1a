package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.SHOP;
import static sheets.cli.CliSandbox.TOTAL;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FragmentIdentityTest {
    private CliSandbox shop;

    @BeforeEach
    void copyShop(@TempDir Path root) {
        shop = CliSandbox.shop(root);
    }

    @Test
    void idsSurviveReformattingAndMovingTheFile() {
        List<String> ids = shop.column("id", "query", "in:Cart not kind:comment");
        shop.write("moved/Basket.java", shop.read(CART).replace("    ", "\t"));
        shop.delete(CART);
        assertThat(shop.column("id", "query", "in:Cart not kind:comment")).isEqualTo(ids);
    }

    @Test
    void anEntryHangsOutAndReturnsWithItsCode() {
        shop.sheet("Work", TOTAL);
        String id = shop.id(TOTAL);
        String file = shop.read(CART);
        shop.replace(CART, shop.run("show", TOTAL), "    void clear() {}\n");
        assertThat(shop.records("sheet", "show", "Work").get(0))
                .containsEntry("plane", "hanging-out")
                .containsEntry("file", "null")
                .hasEntrySatisfying("text", text -> assertThat(text).contains("return sum;"));
        assertThat(shop.fails(1, "    int total;\n", "edit", id)).contains("not in this working tree");
        shop.write(CART, file);
        assertThat(shop.id(TOTAL)).isEqualTo(id);
    }

    @Test
    void aWholeFileReturnsWithEveryId() {
        List<String> ids = shop.column("id", "query", "file:Cart.java or at:Cart.java");
        String file = shop.read(CART);
        shop.delete(CART);
        assertThat(shop.run("sync")).startsWith("1 file removed");
        shop.write(CART, file);
        assertThat(shop.column("id", "query", "file:Cart.java or at:Cart.java")).isEqualTo(ids);
    }

    @Test
    void revertingOurRenameElsewhereKeepsTheId() {
        String id = shop.id(TOTAL);
        String file = shop.read(CART);
        shop.edit(TOTAL, "total", "sum");
        shop.write(CART, file);
        assertThat(shop.id(TOTAL)).isEqualTo(id);
    }

    @Test
    void aCommentKeepsItsIdWhenItsOrdinalShifts() {
        String id = shop.id(CART + ":22");
        shop.replace(CART, "    /** Adds one", "    // ---- adding ----\n\n    /** Adds one");
        assertThat(shop.run("show", id)).contains("sums");
    }

    @Test
    void twinsTakeAPrefixAndThenQualifiedTypes() {
        String id = shop.id("Discount#apply");
        shop.write("other/Discount.java", shop.read(SHOP + "Discount.java"));
        shop.write(
                "When.java", "class When { void at(java.util.Date d) {} void at(java.sql.Date d) {} int n; int n; }");
        assertThat(shop.found("name:apply in:(name:Discount) or in:When"))
                .containsExactly(
                        "When.java::When#at(java.util.Date)",
                        "When.java::When#at(java.sql.Date)",
                        "When.java::When#n",
                        "When.java::When#n~2",
                        "other/Discount.java::shop.Discount#apply(int)",
                        SHOP + "Discount.java::shop.Discount#apply(int)");
        assertThat(shop.id("shop/Discount.java::Discount#apply")).isEqualTo(id);
        assertThat(shop.fails(1, "", "show", "When#at(Date)")).contains("2 fragments", "java.sql.Date");
        shop.records("query", "not kind:sheet")
                .forEach(record ->
                        assertThat(shop.field(record.get("address"), "id")).isEqualTo(record.get("id")));
    }

    @Test
    void codeThatReturnsAsItWasBeatsAStrangerAtItsAddress() {
        String id = shop.id(TOTAL);
        String main = shop.read(CART);
        shop.edit(TOTAL, "total", "sum");
        shop.pipe("    int total() { return 0; }\n", "add", "--into", "Cart");
        String stranger = shop.id(TOTAL);
        String topic = shop.read(CART);
        shop.write(CART, main);
        assertThat(shop.id(TOTAL)).isEqualTo(id);
        shop.write(CART, topic);
        assertThat(List.of(shop.id("Cart#sum"), shop.id(TOTAL))).containsExactly(id, stranger);
    }
}
