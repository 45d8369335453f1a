package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ClassDraftTest extends WindowTestBase {
    @BeforeEach
    void leaveADraftOfTheClassHead() {
        user.openAt(WindowDriver.CART + ":7");
        user.type("final ");
        user.awaitText("1 draft");
        user.restart();
    }

    @Test
    void aMemberThatChangedMeanwhileDoesNotMakeItStale() {
        user.editElsewhere("Cart#total", "sum = 0", "sum = 7");
        user.openAt(WindowDriver.CART + ":7");
        user.awaitText("1 draft");
        user.press("ctrl S");
        user.awaitFile(
                WindowDriver.CART,
                cart.replace("public class", "final public class").replace("sum = 0", "sum = 7"));
    }

    @Test
    void overwritingIsRefusedWhereItWouldUndoAMembersChange() {
        user.editElsewhere("shop.Cart", "class Cart", "class Cart\n        implements Cloneable");
        user.editElsewhere("Cart#lines", "<>()", "<>(4)");
        String before = user.file(WindowDriver.CART);
        user.openAt(WindowDriver.CART + ":7");

        user.click("Overwrite");
        user.awaitText("could undo changes to lines");
        assertThat(user.file(WindowDriver.CART)).isEqualTo(before);
    }

    @Test
    void overwritingItsHeadLeavesTheMembersChanges() {
        user.editElsewhere("shop.Cart", "class Cart", "class Cart implements Cloneable");
        user.editElsewhere("Cart#lines", "<>()", "<>(4)");
        user.openAt(WindowDriver.CART + ":7");

        user.click("Overwrite");
        user.awaitFile(
                WindowDriver.CART,
                cart.replace("public class", "final public class").replace("<>()", "<>(4)"));
    }
}
