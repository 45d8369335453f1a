package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.TOTAL;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryAndShowTest {
    private static CliSandbox shop;

    @BeforeAll
    static void copyShop(@TempDir Path root) {
        shop = CliSandbox.shop(root);
        shop.sheet("TODOs", TOTAL, "Percent#apply");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name:add in:shop.Cart                            | shop.Cart#add(Item) shop.Cart#add(Item,int)
            name:add not file:**/Cart.java                   | shop.Wishlist#add(Item)
            text:TODO or annotated:Deprecated                | shop.Percent#apply(int) shop.Wishlist#size()
            uses:total not name:total                        | shop.Checkout#pay(Cart,Discount)
            regex:"sum \\+= \\w+"                            | shop.Cart#total()
            UNTOUCH                                          | shop.Cart#isUntouched()
            kind:method lines:>7                             | shop.Cart#total()
            sheet:TODOs not at:Cart#total                    | shop.Percent#apply(int)
            kind:field in:(kind:type name:P*)                | shop.Percent#off
            kind:text                                        | pom.xml
            kind:file in:docs                                | docs/guide.md
            kind:folder name:shop or kind:sheet name:T*      | src/main/java/shop/ @TODOs
            text:"means to buy"                              | shop.Cart
            returns:String param:int modifier:static         | shop.Cart#money(int)
            """)
    void termsCombine(String query, String addresses) {
        assertThat(shop.found(query))
                .containsExactly(addresses.replace("@TODOs", shop.id("TODOs")).split(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cart                              | shop.Cart
            Line                              | shop.Cart.Line
            Cart#add(Item, int)               | shop.Cart#add(Item,int)
            Cart.total                        | shop.Cart#total()
            total()                           | shop.Cart#total()
            Checkout#fill(java.util.List<T>)  | shop.Checkout#fill(List)
            Percent                           | shop.Percent
            Percent#Percent                   | shop.Percent#Percent(int)
            Cart.java:28                      | shop.Cart#total()
            ./src/main/java/shop/Cart.java:10 | shop.Cart
            Cart.java:22                      | shop.Cart#comment@1
            guide.md#paying                   | docs/guide.md#paying
            """)
    void anyUniqueFormOfAnAddressWillDo(String typed, String address) {
        assertThat(shop.field(typed, "address")).isEqualTo(address);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | show Cart#add             | shop.Cart#add(Item,int)
            1 | show Cart#totl            | shop.Cart#total()
            1 | show Crat                 | shop.Cart
            1 | show Crat.java:3          | src/main/java/shop/Cart.java
            1 | show Cart.java:99         | from 1 to 43
            1 | show @ffff                | No fragment has the id
            1 | show Cart --edition xy    | has no edition
            1 | sheet show TODO           | Did you mean TODOs?
            1 | sheet new TODOs           | already
            1 | sheet remove TODOs Item   | is not on the sheet
            1 | -C nowhere sync           | no such file or folder
            2 | query kind:metod          | Did you mean method?
            2 | query regex:[             | regular expression
            2 | query a --json --count    | mutually exclusive
            2 | qurey a                   | Did you mean query?
            2 | show Cart --jsno          | Did you mean --json?
            2 | show                      | ADDRESS
            2 | sheet                     | new, delete, add
            """)
    void mistakesAreNamed(int status, String command, String message) {
        assertThat(shop.fails(status, "", command.split(" "))).contains(message);
    }

    @Test
    void aRecordHasTheFieldsOfTheContract() {
        assertThat(shop.run("query", "name:total", "--json"))
                .matches(
                        "\\{\"id\":\"\\w+\",\"kind\":\"method\",\"name\":\"total\",\"address\":\"shop.Cart#total\\(\\)\","
                                + "\"file\":\"" + CART + "\",\"line\":24,\"endLine\":31,\"edition\":\"\\w+\","
                                + "\"plane\":\"in-the-program\"}\n");
    }

    @Test
    void aQueryCanCountAndCanBeAGate() {
        assertThat(shop.run("query", "name:nothing", "--count", "--fail-if-any"))
                .isEqualTo("0\n");
        assertThat(shop.attempt(new byte[0], "query", "text:TODO", "--fail-if-any")
                        .status())
                .isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"toc", "summary", "header"})
    void aShortViewIsOneLine(String view) {
        assertThat(shop.run("show", TOTAL, "--view", view))
                .hasLineCount(1)
                .contains("total()")
                .doesNotContain("sum");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "open",
                "sync",
                "query",
                "show",
                "edit",
                "add",
                "destroy",
                "export",
                "stats",
                "sheet note",
                "attr",
                "history",
                "undo",
                "restore",
                "dump",
                "undump",
                "check",
                "sheet freeze"
            })
    void everyHelpHasAnExample(String command) {
        assertThat(shop.run((command + " --help").split(" "))).contains("Usage: sheets " + command, "Example");
    }

    @Test
    void statsCountByKind() {
        assertThat(shop.records("stats").get(0))
                .containsEntry("fragments", "40")
                .containsEntry("constructor", "2");
    }

    @Test
    void onlySyncStartsAProjectOutsideGit(@TempDir Path folder) {
        assertThat(new CliSandbox(folder).fails(1, "", "query", "a")).contains("sheets sync");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aPathMayBeAbsolute() throws IOException {
        assertThat(shop.field(shop.root.toRealPath().resolve(CART) + ":28", "address"))
                .isEqualTo(TOTAL);
    }

    @ParameterizedTest
    @CsvSource({"Cart#total, at:Cart#total", "is*ed, name:is*ed", "file:shop/*, whole path"})
    void aQueryThatFindsNothingMayGetAHint(String query, String hint) {
        assertThat(shop.fails(0, "", "query", query)).contains(hint);
    }
}
