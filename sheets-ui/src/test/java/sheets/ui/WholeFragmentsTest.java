package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.Point;
import javax.swing.JTabbedPane;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;

class WholeFragmentsTest extends WindowTestBase {
    private static final String UNTOUCHED = "    public boolean isUntouched() {\n        return changes == 0;\n    }\n";

    @Test
    void aSelectionPastABorderTakesWholeFragmentsAndCutsEntriesOnly() {
        user.makeSheet("Other", "Percent#apply");
        user.makeSheet("Work", "Percent#off", "Cart#changes", "Cart#money");
        user.openSheet("Work");
        user.press("RIGHT", "shift DOWN", "shift DOWN");
        user.type("x");
        user.awaitText("Whole fragments are selected");
        user.press("ctrl X");
        user.awaitSheet("Work", "money");
        assertThat(user.clipboard())
                .isEqualTo("private final int off;\n\nprivate int changes; // how often the cart was touched\n");

        user.workbench().goTo(new NavigationTarget(null, "Other"));
        user.awaitCaretIn("int apply");
        user.press("DOWN", "ctrl V");
        user.awaitSheet("Other", "apply", "off", "changes");
        user.settle();
        user.press("ctrl A", "ctrl A", "DELETE");
        user.awaitSheet("Other");
        assertThat(user.file(CART)).isEqualTo(cart);
        assertThat(user.file(PERCENT)).isEqualTo(percent);
    }

    @Test
    void cutCodeStaysUntilItIsPastedAndThenMovesWithItsIdInOneStep() {
        user.openAt(CART + ":34");
        FragmentId id = user.idOf("Cart#isUntouched");
        user.press("ctrl shift A", "DELETE");
        user.awaitText("Destroy deletes it");
        user.press("ctrl X");
        user.awaitText("Nothing changes until you paste");
        assertThat(user.file(CART)).isEqualTo(cart);

        user.workbench().goTo(new NavigationTarget(PERCENT + ":7", null));
        user.awaitCaretIn("this.off");
        user.press("ctrl V");
        user.awaitFile(PERCENT, percent.replace("    @Override", UNTOUCHED + "\n    @Override"));
        user.awaitFile(CART, cart.replace(UNTOUCHED + "\n", ""));
        assertThat(user.idOf("Percent#isUntouched")).isEqualTo(id);
        user.press("ctrl Z");
        user.awaitFile(PERCENT, percent);
        user.awaitFile(CART, cart);
        assertThat(user.idOf("Cart#isUntouched")).isEqualTo(id);
    }

    @Test
    void aMemberMovesPastItsNeighboursAndBack() {
        user.openAt(CART + ":34");
        user.press("alt shift DOWN");
        user.awaitFile(
                CART, cart.replace(UNTOUCHED + "\n", "").replace("    record Line", UNTOUCHED + "\n    record Line"));
        user.press("alt shift UP");
        user.awaitFile(CART, cart);
        user.awaitCaretIn("isUntouched");
    }

    @Test
    void theMouseSelectsFragmentsAndDragsThemWithinAndBetweenSheets() {
        user.makeSheet("Other", "Percent#apply");
        user.makeSheet("Work", "Percent#off", "Cart#changes", "Cart#money");
        user.openSheet("Other");
        user.workbench().goTo(new NavigationTarget(null, "Work"));
        user.drag(user.placeOf("int off"), user.placeOf("int changes"));
        user.drag(user.placeOf("int off"), user.placeOf("return cents / 100"));
        user.awaitSheet("Work", "money", "off", "changes");

        user.press("ESCAPE");
        Point money = user.placeOf("static String money");
        Point tab = onSwing(() -> {
            JTabbedPane pane = user.all(JTabbedPane.class).stream()
                    .filter(it -> it.indexOfTab("Other") >= 0)
                    .findFirst()
                    .orElseThrow();
            return new Point(pane.getLocationOnScreen().x + 20, pane.getLocationOnScreen().y + 15);
        });
        user.drag(new Point(money.x + 20, money.y - 21), tab, new Point(money.x, money.y + 300));
        user.awaitSheet("Other", "apply", "money");
        user.awaitSheet("Work", "off", "changes");
    }

    @Test
    void aCutNoteMovesWhenItIsPasted() {
        user.makeSheet("Other", "Percent#apply");
        user.makeSheet("Work", "Percent#off");
        user.project()
                .apply(Transaction.of(
                        "Note",
                        new Change.AddNote(
                                user.read(snapshot -> snapshot.sheet("Work").id()), 0, "Why")));
        user.openSheet("Work");
        user.press("ctrl shift A", "DELETE");
        user.awaitText("A note exists only on its sheet");
        user.press("ctrl X");
        user.awaitText("Nothing changes until you paste");
        user.workbench().goTo(new NavigationTarget(null, "Other"));
        user.awaitCaretIn("int apply");
        user.press("ctrl V");
        user.awaitSheet("Other", "Why", "apply");
        user.awaitSheet("Work", "off");
    }

    @Test
    void aFileIsEditedAsOneTextWithItsDraftsAndItsLayout() {
        user.openAt(PERCENT + ":4");
        user.press("END");
        user.type(" // percent");
        user.press("ctrl shift E");
        user.awaitText("is now shown as plain text");
        user.press("DOWN", "DELETE", "ctrl S");
        user.awaitFile(PERCENT, percent.replace("off;\n\n    public Percent", "off; // percent\n    public Percent"));
        user.settle();
        user.press("ctrl shift E");
        user.awaitText("with its views again");
    }
}
