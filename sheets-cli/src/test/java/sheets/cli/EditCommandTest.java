package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.TOTAL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EditCommandTest {
    private CliSandbox shop;

    @BeforeEach
    void copyShop(@TempDir Path root) {
        shop = CliSandbox.shop(root);
    }

    @Test
    void anEditMovesOnlyItsOwnBytesAndKeepsTheOldEdition() {
        shop.replace(CART, "\n", "\r\n");
        String file = shop.read(CART);
        Map<String, String> before = shop.records("show", TOTAL).get(0);
        assertThat(shop.edit(TOTAL, "int sum = 0;", "int sum;\n        sum = 0;"))
                .isEqualTo(CART + ":24: method " + TOTAL + "\n");
        assertThat(shop.read(CART)).isEqualTo(file.replace("int sum = 0;", "int sum;\r\n        sum = 0;"));
        assertThat(shop.field(TOTAL, "id")).isEqualTo(before.get("id"));
        assertThat(shop.run("show", TOTAL, "--edition", before.get("edition"))).isEqualTo(before.get("text"));
    }

    @Test
    void oneFragmentBecomesThreeOnEverySheet() {
        shop.sheet("Work", "Cart#money", TOTAL, "Cart#changes");
        String id = shop.id(TOTAL);
        String text =
                "    int zero() { return 0; }\n\n" + shop.run("show", TOTAL).replace("total", "sum") + "\n    int n;\n";
        assertThat(shop.pipe(text, "edit", TOTAL).lines().map(line -> line.replaceAll(".*#", "")))
                .containsExactly("sum()", "zero()", "n");
        assertThat(shop.id("Cart#sum")).isEqualTo(id);
        assertThat(shop.listed("Work"))
                .containsExactly(
                        "shop.Cart#money(int)",
                        "shop.Cart#zero()",
                        "shop.Cart#sum()",
                        "shop.Cart#n",
                        "shop.Cart#changes");
    }

    @Test
    void aMethodThatIsCommentedOutKeepsItsId() {
        String id = shop.id("Cart#isUntouched");
        shop.pipe(shop.run("show", id).replaceAll("(?m)^    ", "    // "), "edit", id);
        assertThat(shop.field(id, "kind")).isEqualTo("comment");
    }

    @Test
    void membersKeepTheirIdsWhenTheirClassIsRenamed() {
        List<String> ids = shop.column("id", "query", "file:Percent.java");
        String edition = shop.field("Percent", "edition");
        String old = shop.run("show", "Percent");
        shop.pipe(old.replace("Percent", "Rebate").replace("apply", "reduce"), "edit", "Percent");
        assertThat(shop.column("id", "query", "file:Percent.java")).isEqualTo(ids);
        assertThat(shop.run("show", "Rebate", "--edition", edition)).isEqualTo(old);
    }

    @Test
    void aClassIsStaleOnceAMemberHasChanged() {
        Map<String, String> cart = shop.records("show", "Cart").get(0);
        shop.edit(TOTAL, "sum = 0", "sum = 1");
        assertThat(shop.fails(1, cart.get("text"), "edit", "Cart", "--if-edition", cart.get("edition")))
                .contains("has changed");
    }

    @Test
    void badTextIsRefusedUnlessForced() {
        assertThat(shop.fails(1, "", "edit", TOTAL)).contains("empty", "destroy");
        assertThat(shop.fails(1, "    int total() { return (1; }\n", "edit", TOTAL))
                .contains("line 1", "--force");
        assertThat(shop.fails(1, "    } class Other {\n", "edit", TOTAL)).contains("does not parse");
        assertThat(shop.attempt(new byte[] {'/', '/', (byte) 0xE9}, "edit", TOTAL)
                        .err())
                .contains("not UTF-8");
        shop.pipe("    int total() { return (1; }\n", "edit", TOTAL, "--force");
        assertThat(shop.read(CART)).contains("return (1;");
    }

    @Test
    void textThatParsesAloneMustAlsoFitItsPlace() {
        shop.write("Light.java", "enum Light {\n    RED,\n    GREEN;\n\n    int watts;\n}\n");
        assertThat(shop.fails(1, "    RED\n", "edit", "Light#RED")).contains("at its position");
        assertThat(shop.fails(1, "    GREEN\n", "edit", "Light#GREEN")).contains("at its position");
        assertThat(shop.fails(1, "import java.util.List;\n", "add", "--after", "Light"))
                .contains("at its position");
        shop.pipe("    RED,\n    AMBER,\n", "edit", "Light#RED");
        assertThat(shop.found("kind:constant")).hasSize(3);
    }

    @Test
    void aLineCommentDoesNotSwallowWhatSharesItsLine() {
        shop.write("Tin.java", "class Tin{int x;int y;}");
        shop.pipe("int x; // wide\n", "edit", "Tin#x");
        assertThat(shop.read("Tin.java")).isEqualTo("class Tin{int x; // wide\nint y;}");
    }

    @Test
    void addingAndDestroyingAreEachOthersInverse() {
        Map<String, String> before = shop.files();
        shop.pipe("    int weight;\n", "add", "--after", "Cart#changes");
        shop.pipe("    void clear() {\n        lines.clear();\n    }\n", "add", "--after", TOTAL);
        shop.pipe("    int last() { return 0; }\n", "add", "--into", "Cart");
        assertThat(shop.read(CART))
                .contains(
                        "touched\n    int weight;\n\n",
                        "    }\n\n    void clear() {",
                        "{}\n\n    int last() { return 0; }\n}\n");
        List.of("weight", "clear", "last").forEach(name -> shop.run("destroy", "Cart#" + name));
        assertThat(shop.files()).isEqualTo(before);
    }

    @Test
    void destroyingAFileKeepsItsText() {
        String id = shop.id("pom.xml");
        String text = shop.read("pom.xml");
        shop.run("destroy", "pom.xml");
        assertThat(shop.files()).doesNotContainKey("pom.xml");
        assertThat(shop.run("show", id)).isEqualTo(text);
    }

    @Test
    void aFileWithNoFinalNewlineStaysSo() {
        shop.write("notes.txt", "one\r\ntwo");
        shop.edit("notes.txt", "one", "1");
        assertThat(shop.read("notes.txt")).isEqualTo("1\r\ntwo");
    }

    @Test
    void aLinkStaysALink() throws IOException {
        Files.move(shop.root.resolve(CART), shop.root.resolve("docs/Cart.source"));
        Files.createSymbolicLink(shop.root.resolve(CART), Path.of("../../../../docs/Cart.source"));
        shop.edit(TOTAL, "sum = 0", "sum = 1");
        assertThat(shop.root.resolve(CART)).isSymbolicLink();
        assertThat(shop.read("docs/Cart.source")).contains("sum = 1");
    }

    @Test
    void commandsThatRunAtOnceAllLand() {
        Stream.of(0, 1, 2, 3)
                .map(n -> CompletableFuture.runAsync(
                        () -> shop.pipe("    int extra" + n + ";\n", "add", "--into", "Cart"),
                        work -> new Thread(work).start()))
                .toList()
                .forEach(CompletableFuture::join);
        assertThat(shop.found("name:extra*")).hasSize(4);
    }
}
