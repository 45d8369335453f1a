package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.TOTAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;

class UndoCommandTest {
    private CliSandbox shop;

    @BeforeEach
    void copyShop(@TempDir Path root) {
        shop = CliSandbox.shop(root);
    }

    @Test
    void undoLeavesOtherChangesAloneAndRefusesToOverwriteOne() {
        shop.edit(TOTAL, "sum = 0", "sum = 1");
        shop.run("destroy", "Cart#isUntouched");
        shop.edit("Cart#money", "100 +", "200 +");
        shop.replace(CART, "package shop;", "// moved down\npackage shop;");
        shop.replace(CART, "200 +", "300 +");
        assertThat(shop.fails(1, "", "undo")).contains("shop.Cart#money(int) has changed since", "--skip");
        shop.run("undo", "--skip");
        shop.run("undo");
        assertThat(shop.run("undo")).isEqualTo("Undid \"Edit: " + TOTAL + "\".\n");
        assertThat(shop.read(CART))
                .contains("moved down", "300 +", "sum = 0", "    }\n\n    public boolean isUntouched() {");
        assertThat(shop.column("state", "history")).containsExactly("skipped", "undone", "undone");
        assertThat(shop.fails(1, "", "undo")).contains("nothing to undo");
    }

    @Test
    void undoRefusesOnAnotherBranch() {
        shop.write(".git/HEAD", "ref: refs/heads/main\n");
        shop.edit(TOTAL, "sum = 0", "sum = 1");
        shop.write(".git/HEAD", "ref: refs/heads/topic\n");
        assertThat(shop.fails(1, "", "undo")).contains("made on main, and this is topic");
    }

    @Test
    void aNewStepEndsRedo() {
        shop.edit(TOTAL, "sum = 0", "sum = 1");
        shop.run("undo");
        shop.run("redo");
        assertThat(shop.read(CART)).contains("sum = 1");
        shop.run("undo");
        shop.sheet("Work");
        assertThat(shop.fails(1, "", "redo")).contains("nothing to redo");
    }

    @Test
    void undoGivesBackBytesThatTextCannotHold() {
        shop.write("Old.java", "class Old {\r    String s = \"caf\u00e9\";\r\n    int n;\n}".getBytes(ISO_8859_1));
        Map<String, String> files = shop.files();
        List<String> ids = shop.column("id", "query", "file:Old.java or file:pom.xml");
        shop.pipe("class Old { int m; }\n", "edit", "Old");
        shop.run("destroy", "Old.java");
        shop.run("destroy", "pom.xml");
        Stream.of(1, 2, 3).forEach(step -> shop.run("undo"));
        assertThat(shop.files()).isEqualTo(files);
        assertThat(shop.column("id", "query", "file:Old.java or file:pom.xml")).isEqualTo(ids);
    }

    @Test
    void editionsMadeElsewhereAreShownComparedAndRestored() {
        String file = shop.read(CART);
        shop.edit(TOTAL, "sum = 0", "sum = 1");
        shop.replace(CART, "sum = 1", "sum = 22");
        List<String> editions = shop.column("edition", "history", TOTAL);
        assertThat(editions).hasSize(3);
        assertThat(shop.run("diff", TOTAL, editions.get(2).substring(0, 8), editions.get(1)))
                .contains("-        int sum = 0;\n+        int sum = 1;");
        shop.run("restore", TOTAL, editions.get(2));
        assertThat(shop.read(CART)).isEqualTo(file);
        assertThat(shop.column("edition", "history", TOTAL))
                .containsExactly(editions.get(2), editions.get(0), editions.get(1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Cart#lines Cart#changes Cart.java:1",
                "Cart#changes Cart#lines",
                "add(Item,int) Cart#add(Item)",
                "Cart#add(Item) add(Item,int)",
                "Level#LOW",
                "Level#MID Level#LOW",
                "Wishlist.java"
            })
    void restoredCodeReturnsToItsPlace(String addresses) {
        shop.write("Level.java", "enum Level {\n    LOW,\n    MID,\n    HIGH\n}\n");
        Map<String, String> files = shop.files();
        shop.sheet("Frozen", addresses.split(" "));
        shop.run("sheet", "freeze", "Frozen");
        Stream.of(addresses.split(" ")).forEach(address -> shop.run("destroy", address));
        shop.run("sheet", "restore", "Frozen");
        assertThat(shop.files()).isEqualTo(files);
    }

    @Test
    void whatWasGoneAtTheFreezeIsNotRestored() {
        shop.sheet("Work", "Cart#money");
        shop.replace(CART, "money", "cash");
        shop.run("sheet", "freeze", "Work");
        assertThat(shop.run("sheet", "diff", "Work") + shop.run("sheet", "restore", "Work"))
                .isEmpty();
        assertThat(shop.read(CART)).doesNotContain("money");
    }

    @Test
    void goneCodeIsFoundByItsLastAddress() {
        String file = shop.read(CART);
        String id = shop.id("Cart#money");
        shop.run("destroy", id);
        assertThat(shop.fails(1, "", "show", "Cart#money")).contains("removed fragments had that address", id);
        shop.run(
                "restore",
                "Cart#money",
                shop.column("edition", "history", "Cart#money").get(0));
        assertThat(shop.read(CART)).isEqualTo(file);
        shop.run("undo");
        shop.write(CART, file);
        assertThat(shop.fails(1, "", "undo")).contains("is back already");
    }

    @Test
    void aDestroyIsUndoneThoughItsNeighbourHasBeenRenamed() {
        String file = shop.read(CART);
        shop.run("destroy", "Cart#isUntouched");
        shop.replace(CART, "total()", "sum()");
        shop.run("undo");
        assertThat(shop.read(CART)).isEqualTo(file.replace("total()", "sum()"));
    }

    @Test
    void aRenameIsToldInItsLinesWhetherOrNotItIsUndone() {
        shop.run("rename", "Cart#total", "gross");
        for (int round = 0; round < 2; round++) {
            try (Project project = Project.open(shop.root, warning -> {});
                    Snapshot snapshot = project.snapshot()) {
                assertThat(snapshot.changesOf(snapshot.checkpoints(1).get(0)))
                        .contains(
                                "-        return discount.apply(cart.total());\n+        return discount.apply(cart.gross());");
            }
            shop.run(round == 0 ? "undo" : "redo");
        }
    }

    @Test
    void undoDoesNotOverwriteANewFileWhereItDeletedOne() {
        shop.run("destroy", CART);
        shop.write(CART, "package shop;\n\nclass Cart {}\n");

        assertThat(shop.fails(1, "", "undo")).contains("there is a file " + CART + " again");
    }

    @Test
    void undoDoesNotMakeTwoSheetsOfOneName() {
        shop.sheet("Work", TOTAL);
        shop.run("sheet", "delete", "Work");
        shop.run("sheet", "new", "Work");
        shop.run("undo", "--skip");

        assertThat(shop.fails(1, "", "undo")).contains("there is another sheet named \"Work\"");
    }

    @Test
    void eachSortOfStepIsShownAsADiff() {
        assertThat(diffOf("sheet", "new", "Work")).contains("=== the sheet Work\n", "+Work\n");
        assertThat(diffOf("sheet", "add", "Work", TOTAL)).contains("=== the entries of Work\n", "+" + TOTAL);
        assertThat(diffOf("sheet", "note", "Work", "Check this.")).contains("=== a note\n+Check this.\n");
        assertThat(diffOf("attr", TOTAL, "owner", "ana")).isEqualTo("=== owner of " + TOTAL + "\n+ana\n");
        assertThat(diffOf("undo")).isEqualTo("=== owner of " + TOTAL + "\n+ana\n");
        assertThat(diffOf("destroy", CART)).contains("=== " + CART + "\n", "-package shop;\n");
    }

    /** Runs a command, and returns the diff of the newest step. */
    private String diffOf(String... command) {
        shop.run(command);
        try (Project project = Project.open(shop.root, warning -> {});
                Snapshot snapshot = project.snapshot()) {
            return snapshot.changesOf(snapshot.checkpoints(1).get(0));
        }
    }
}
