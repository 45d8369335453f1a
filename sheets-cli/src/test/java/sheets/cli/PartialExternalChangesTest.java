package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.SHOP;
import static sheets.cli.CliSandbox.TOTAL;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Outside changes that Sheets sees in several steps: a move in two saves, and a checkout that is under way. */
class PartialExternalChangesTest {
    private static final String CHECKOUT = SHOP + "Checkout.java";
    private static final String WISHLIST = SHOP + "Wishlist.java";
    private static final String MONEY = "Cart#money";
    private static final String LOCK = ".git/index.lock";

    private CliSandbox shop;

    @BeforeEach
    void copyShop(@TempDir Path root) {
        shop = CliSandbox.shop(root);
    }

    @AfterEach
    void storeIsSound() {
        shop.run("check");
    }

    @Test
    void aCutAndALaterPasteIsAMove() {
        String id = shop.id(MONEY);
        String text = shop.cut(CART, MONEY);
        shop.run("sync");
        shop.append(CHECKOUT, text);
        assertThat(shop.id("Checkout#money")).isEqualTo(id);
    }

    @Test
    void aPasteAndALaterCutIsAMove() {
        String id = shop.id(MONEY);
        shop.append(CHECKOUT, shop.run("show", MONEY));
        shop.cut(CART, MONEY);
        assertThat(shop.id("Checkout#money")).isEqualTo(id);
        shop.replace(CHECKOUT, "€", "£");
        shop.run("sync");
        shop.replace(CHECKOUT, "£", "€");
        assertThat(shop.id("Checkout#money")).isEqualTo(id);
    }

    @Test
    void aFileThatIsCopiedAndThenDeletedHasMoved() {
        List<String> ids = shop.column("id", "query", "file:Cart.java or at:Cart.java");
        shop.write(SHOP + "Basket.java", shop.read(CART).replace("Cart", "Basket"));
        shop.run("sync");
        shop.delete(CART);
        assertThat(shop.column("id", "query", "file:Basket.java or at:Basket.java"))
                .isEqualTo(ids);
    }

    @Test
    void aCopyThatTheUserHasListedKeepsItsOwnId() {
        shop.append(CHECKOUT, shop.run("show", MONEY));
        shop.sheet("Work", MONEY, "Checkout#money");
        shop.cut(CART, MONEY);
        assertThat(shop.column("plane", "sheet", "show", "Work")).containsExactly("hanging-out", "in-the-program");
    }

    @Test
    void aCopyEditedInSheetsCanStillBeUndone() {
        shop.append(CHECKOUT, shop.run("show", MONEY));
        shop.edit("Checkout#money", "€", "£");
        shop.cut(CART, MONEY);
        shop.run("undo");
        assertThat(shop.read(CHECKOUT)).contains("€");
    }

    @Test
    void aFileThatWasOnlyBeingReplacedGetsItsIdsBack() {
        List<String> ids = shop.column("id", "query", "file:Cart.java or at:Cart.java");
        String id = shop.id(TOTAL);
        String file = shop.read(CART);
        shop.delete(CART);
        shop.write(SHOP + "Basket.java", file.replace("Cart", "Basket"));
        assertThat(shop.id("Basket#total")).isEqualTo(id);
        shop.write(CART, file.replace("sum = 0", "sum = 1"));
        assertThat(shop.column("id", "query", "file:Cart.java or at:Cart.java")).isEqualTo(ids);
        assertThat(shop.column("id", "query", "file:Basket.java")).doesNotContainAnyElementsOf(ids);
    }

    @Test
    void nothingIsGuessedUntilGitHasFinished() {
        shop.sheet("Work", MONEY);
        String text = shop.run("show", MONEY);
        shop.write(LOCK, "");
        shop.replace(CART, text, "");
        shop.append(CHECKOUT, text.replace("€", "£"));
        assertThat(shop.column("plane", "sheet", "show", "Work")).containsExactly("hanging-out");
        shop.append(WISHLIST, text);
        shop.delete(LOCK);
        assertThat(shop.listed("Work")).containsExactly("shop.Wishlist#money(int)");
    }

    @Test
    void whatWaitedForGitIsMatchedThoughNoFileChangesAgain() {
        shop.sheet("Work", TOTAL);
        shop.write(LOCK, "");
        shop.replace(CART, "total()", "grandTotal()");
        assertThat(shop.listed("Work")).containsExactly(TOTAL);
        shop.delete(LOCK);
        assertThat(shop.listed("Work")).containsExactly("shop.Cart#grandTotal()");
    }
}
