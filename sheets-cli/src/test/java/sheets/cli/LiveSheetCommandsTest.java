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

class LiveSheetCommandsTest {
    private static final String APPLY = "shop.Percent#apply(int)";

    private CliSandbox shop;

    @BeforeEach
    void copyShop(@TempDir Path root) {
        shop = CliSandbox.shop(root);
    }

    @AfterEach
    void checkTheStore() {
        shop.run("check");
    }

    @Test
    void itFollowsOurEditsAndOtherEditors() {
        shop.run("sheet", "new", "Todo", "--query", "text:TODO");
        shop.edit(TOTAL, "sum = 0;", "sum = 0; // TODO");
        assertThat(shop.listed("Todo")).containsExactly(TOTAL, APPLY);
        shop.replace(SHOP + "Percent.java", " // TODO round", "");
        assertThat(shop.listed("Todo")).containsExactly(TOTAL);
    }

    @Test
    void pinsExclusionsAndAHandMadeOrderLastUntilReleased() {
        shop.run("sheet", "new", "Adds", "--query", "name:add in:Cart or name:size");
        shop.run("sheet", "add", "Adds", APPLY);
        shop.run("sheet", "remove", "Adds", "Cart#add(Item)");
        shop.run("sheet", "move", "Adds", APPLY, "1");
        shop.pipe("    void add() {}\n", "add", "--after", "Cart#changes");
        assertThat(shop.listed("Adds"))
                .containsExactly(APPLY, "shop.Cart#add(Item,int)", "shop.Wishlist#size()", "shop.Cart#add()");
        shop.run("sheet", "release", "Adds");
        shop.run("sheet", "release", "Adds", APPLY);
        assertThat(shop.listed("Adds")).isEqualTo(shop.found("name:add in:Cart or name:size"));
    }

    @Test
    void aStoredQueryFollowsItsTargetThroughARename() {
        shop.run("sheet", "new", "Fields", "--query", "kind:field in:Percent");
        shop.edit("Percent", "Percent", "Rebate");
        assertThat(shop.run("sheet", "query", "Fields"))
                .isEqualTo("kind:field in:shop.Rebate\nFragments that are of kind field and are inside shop.Rebate\n");
        assertThat(shop.listed("Fields")).containsExactly("shop.Rebate#off");
    }

    @Test
    void aTermMayGiveTheOrder() {
        shop.run("sheet", "new", "Long", "--query", "kind:method lines:>4");
        assertThat(shop.listed("Long")).containsExactly(TOTAL, "shop.Cart#add(Item,int)", "shop.Checkout#fill(List)");
    }

    @Test
    void aSheetMayFollowAnotherButNeverItself() {
        shop.sheet("Work", TOTAL);
        shop.run("sheet", "new", "Methods", "--query", "sheet:Work kind:method");
        shop.run("sheet", "add", "Work", APPLY, "Cart#changes");
        assertThat(shop.listed("Methods")).containsExactly(TOTAL, APPLY);
        assertThat(shop.fails(1, "", "sheet", "query", "Work", "sheet:Methods")).contains("that sheet itself");
        assertThat(shop.fails(1, "", "sheet", "new", "Self", "--query", "not sheet:Self"))
                .contains("that sheet itself");
    }

    @Test
    void aPlainSheetKeepsWhatItHad() {
        shop.run("sheet", "new", "Todo", "--query", "text:TODO");
        shop.run("sheet", "plain", "Todo");
        shop.edit(APPLY, "TODO", "done");
        assertThat(shop.listed("Todo")).containsExactly(APPLY);
    }

    @Test
    void aFrozenSheetComparesAndRestoresAsOneStep() {
        Map<String, String> files = shop.files();
        shop.sheet("Work", TOTAL, APPLY, "Cart#money");
        List<String> ids = shop.column("id", "sheet", "show", "Work");
        shop.run("sheet", "freeze", "Work");
        shop.edit(TOTAL, "sum = 0", "sum = 7");
        shop.replace(SHOP + "Percent.java", "100 - off", "99 - off");
        shop.run("destroy", "Cart#money");
        Map<String, String> changed = shop.files();
        assertThat(shop.run("sheet", "show", "Work")).contains("sum = 0", "100 - off");
        assertThat(shop.run("sheet", "diff", "Work"))
                .contains("-        int sum = 0;\n+        int sum = 7;", "is gone");
        assertThat(shop.fails(1, "", "sheet", "add", "Work", "Item")).contains("Thaw");
        shop.run("sheet", "restore", "Work");
        assertThat(shop.files()).isEqualTo(files);
        assertThat(shop.column("id", "query", "sheet:Work")).containsExactlyInAnyOrderElementsOf(ids);
        shop.run("undo");
        assertThat(shop.files()).isEqualTo(changed);
    }

    @Test
    void attributesAreInheritedFoundAndConstrained() {
        shop.run("sheet", "new", "Ours", "--query", "attr:owner=payments", "--attr", "purpose=What we own");
        shop.run("attr", TOTAL, "owner", "payments");
        shop.run("attr", TOTAL, "see-also", "--add", APPLY, "--add", "Item");
        shop.edit(TOTAL, "total()", "sum()");
        assertThat(shop.listed("Ours")).containsExactly("shop.Cart#sum()");
        assertThat(shop.run("attr", "Cart#sum"))
                .isEqualTo("on-sheets: Ours\neditions: 2\nsee-also: " + APPLY + ", shop.Item\nowner: payments\n");
        assertThat(shop.run("attr", "Ours", "purpose")).isEqualTo("What we own\n");
        assertThat(shop.fails(1, "", "attr", "Cart#sum", "editions", "9")).contains("cannot be set");
        assertThat(shop.fails(1, "", "attr", "Cart#sum", "tested-by", "--add", "Item"))
                .contains("cannot hold shop.Item");
        shop.run("attr", "Cart#sum", "owner", "");
        assertThat(shop.listed("Ours")).isEmpty();
    }

    @Test
    void sheetsThatOnlyHoldEachOtherHoldNothing() {
        shop.sheet("A", TOTAL);
        shop.sheet("B", "A");
        shop.run("sheet", "add", "A", "B");
        shop.replace(CART, shop.run("show", TOTAL), "");
        shop.run("sheet", "delete", "A");
        assertThat(shop.found("plane:hanging-out")).containsExactly(TOTAL);
        shop.run("sheet", "delete", "B");
        assertThat(shop.found("plane:gone-but-not-forgotten")).containsExactly(TOTAL);
    }

    @Test
    void matchesReturnToTheirPlacesInAHandMadeOrder() {
        shop.run("sheet", "new", "Adds", "--query", "name:add or name:apply");
        shop.run("sheet", "move", "Adds", APPLY, "1");
        List<String> order = shop.listed("Adds");
        String file = shop.read(CART);
        shop.delete(CART);
        assertThat(shop.listed("Adds")).hasSize(order.size() - 2);
        shop.write(CART, file);
        shop.edit(APPLY, "apply", "reduce");
        shop.run("undo");
        assertThat(shop.listed("Adds")).isEqualTo(order);
    }
}
