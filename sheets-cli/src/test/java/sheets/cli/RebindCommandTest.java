package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.SHOP;
import static sheets.cli.CliSandbox.TOTAL;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RebindCommandTest {
    private static final String GROSS = "shop.Cart#gross()";
    private static final String WORTH = "shop.Cart#worth()";

    private CliSandbox shop;
    private String id;
    private String original;

    @BeforeEach
    void giveTotalTwoHeirs(@TempDir Path root) {
        shop = CliSandbox.shop(root);
        shop.sheet("Work", TOTAL);
        id = shop.id(TOTAL);
        original = shop.read(CART);
        String text = shop.run("show", TOTAL);
        shop.replace(CART, text, text.replace("total", "gross") + "\n" + text.replace("total", "worth"));
    }

    @AfterEach
    void storeIsSound() {
        shop.run("check");
    }

    @Test
    void theLikelySuccessorsAreOfferedAndOutliveOtherChanges() {
        assertThat(shop.column("address", "rebind", TOTAL)).containsExactly(GROSS, WORTH);
        shop.append(
                CART,
                "    int net() {\n        int sum = 0;\n        for (Line line : lines) sum += line.count();\n        return sum;\n    }\n");
        assertThat(shop.column("address", "rebind", TOTAL)).startsWith(GROSS, WORTH);
        assertThat(shop.attempt(new byte[0], "sheet", "show", "Work").err())
                .contains("may have become " + GROSS + " or " + WORTH);
    }

    @Test
    void theSuccessorTakesTheIdAndFollowsTheOtherBranch() {
        Map<String, String> files = shop.files();
        String branch = shop.read(CART);
        shop.run("rebind", TOTAL, WORTH);
        assertThat(shop.id(WORTH)).isEqualTo(id);
        assertThat(shop.files()).isEqualTo(files);
        shop.write(CART, original);
        assertThat(shop.listed("Work")).containsExactly(TOTAL);
        shop.write(CART, branch);
        assertThat(shop.listed("Work")).containsExactly(WORTH);
    }

    @Test
    void whatTheUserHadOnTheSuccessorIsKeptAndUndoPutsAllBack() {
        shop.sheet("Other", WORTH);
        shop.run("sheet", "add", "Work", WORTH);
        shop.run("attr", WORTH, "owner", "ana");
        String worth = shop.id(WORTH);
        List<Map<String, String>> before = shop.records("sheet", "show", "Work");

        shop.run("rebind", id, WORTH);
        assertThat(shop.listed("Work")).containsExactly(WORTH);
        assertThat(shop.column("plane", "sheet", "show", "Other")).containsExactly("in-the-program");
        assertThat(shop.found("attr:owner=ana")).containsExactly(WORTH);

        shop.run("undo");
        assertThat(shop.id(WORTH)).isEqualTo(worth);
        assertThat(shop.records("sheet", "show", "Work")).isEqualTo(before);
        assertThat(shop.column("address", "rebind", id)).containsExactly(GROSS, WORTH);
        shop.run("redo");
        assertThat(shop.id(WORTH)).isEqualTo(id);
    }

    @Test
    void aFileCanBeRebound() {
        String file = shop.id(SHOP + "Item.java");
        String member = shop.id(GROSS);
        shop.delete(SHOP + "Item.java");
        assertThat(shop.fails(1, "", "rebind", file, GROSS)).contains("Only a file");
        shop.run("rebind", file, CART);
        assertThat(shop.id(CART)).isEqualTo(file);
        assertThat(shop.id(GROSS)).isEqualTo(member);
    }

    @Test
    void codeThatIsStillThereIsRefused() {
        assertThat(shop.fails(1, "", "rebind", GROSS)).contains("needs no successor");
        assertThat(shop.fails(1, "", "rebind", GROSS, WORTH)).contains("needs no successor");
    }

    @Test
    void anAttributeThatPointedToTheSuccessorStillDoes() {
        shop.run("attr", "Cart#money", "see-also", "--add", WORTH);

        shop.run("rebind", id, WORTH);
        assertThat(shop.run("attr", "Cart#money", "see-also")).isEqualTo(WORTH + "\n");
        shop.run("undo");
        assertThat(shop.run("attr", "Cart#money", "see-also")).isEqualTo(WORTH + "\n");
    }
}
