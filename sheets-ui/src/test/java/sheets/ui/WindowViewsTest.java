package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.Point;
import java.util.List;
import javax.swing.JTable;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.View;

class WindowViewsTest extends WindowTestBase {

    @Test
    void eachViewIsRememberedForAnEntryTheSelectionOrTheSheet() {
        user.makeSheet("Work", "Cart#total", "Cart#money", "Percent#apply");
        user.openSheet("Work");
        user.press("ctrl 1");
        awaitViews(View.TOC, View.FULL, View.FULL);
        user.awaitCaretIn("Cart.total()");
        user.press("DOWN", "ctrl shift A", "shift DOWN", "ctrl 2");
        awaitViews(View.TOC, View.SUMMARY, View.SUMMARY);
        user.press("ctrl shift MINUS");
        awaitViews(View.HEADER, View.HEADER, View.HEADER);
        user.awaitNoText("int sum");
    }

    @Test
    void aFileRemembersItsMembersViewsAndItsModifiers() {
        user.openAt(CART + ":26");
        int whole = heightOf("Adds several");
        user.choose("View", "Whole Sheet");
        user.click("Doc Comments for All");
        user.await("a shorter method", () -> heightOf("Adds several") == whole * 4 / 5);
        user.press("ctrl PERIOD");
        user.awaitNoText("int sum");

        user.restart();
        user.openAt(CART + ":18");
        user.awaitText("int total() {");
        user.awaitNoText("int sum");
        assertThat(heightOf("Adds several")).isEqualTo(whole * 4 / 5);
        user.press("UP", "HOME");
        user.type("final ");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("public void add(Item item, int", "final public void add(Item item, int"));
    }

    @Test
    void theSidebarOpensTheViewMenu() {
        user.makeSheet("Work", "Percent#apply");
        user.openSheet("Work");
        int whole = heightOf("@Override");
        Point text = user.placeOf("@Override");
        user.click(new Point(text.x - 18, text.y - 21));
        user.click("Annotations");
        user.await("a shorter method", () -> heightOf("@Override") == whole * 3 / 4);
    }

    @Test
    void aSheetOpensInPlaceOnceThoughSheetsHoldEachOther() {
        user.makeSheet("Inner", "Percent#off", "Cart#changes");
        user.makeSheet("Outer", "Percent#off");
        FragmentId inner = user.read(snapshot -> snapshot.sheet("Inner").id());
        FragmentId outer = user.read(snapshot -> snapshot.sheet("Outer").id());
        user.project()
                .apply(Transaction.of(
                        "Nest",
                        new Change.AddEntries(outer, 1, List.of(inner)),
                        new Change.AddEntries(inner, 2, List.of(outer))));
        user.openSheet("Outer");
        user.awaitText("int changes");
        user.press("DOWN", "DOWN", "END");
        user.type(" // both");
        user.await(
                "both viewers",
                () -> user.texts().stream()
                                .filter(text -> text.endsWith("// both"))
                                .count()
                        == 2);
        user.press("alt shift DOWN");
        user.awaitSheet("Inner", "changes", "off", "Outer");
        user.press("ctrl S", "ctrl HOME", "DOWN", "ctrl PERIOD");
        user.awaitNoText("int changes");
        user.awaitFile(PERCENT, percent.replace("int off;", "int off; // both"));
    }

    @Test
    void aTableSortsEditsAttributesAndCopiesCsv() {
        user.makeSheet("Work", "Cart#total", "Percent#off", "Cart#money");
        user.openSheet("Work");
        user.press("ctrl T");
        user.click("Add a Column…");
        user.type("owner\n");
        user.await(
                "the column",
                () -> user.all(JTable.class).get(0).isFocusOwner()
                        && user.all(JTable.class).get(0).getColumnCount() == 8);
        user.type("=1,\"2\"\n");
        user.await(
                "the value",
                () -> user.all(JTable.class).get(0).getValueAt(0, 7).equals("=1,\"2\""));
        assertThat(user.<String>read(snapshot ->
                        snapshot.userAttribute(user.idOf("Cart#total"), "owner").text()))
                .isEqualTo("=1,\"2\"");

        user.press("LEFT", "LEFT", "LEFT", "alt S", "ctrl C");
        user.awaitText("Copied 3 rows");
        assertThat(user.clipboard().lines())
                .containsExactly(
                        "name,kind,in,line,lines,editions,on-sheets,owner",
                        "off,field,shop.Percent,4,1,1,Work,",
                        "money(int),method,shop.Cart,37,4,1,Work,",
                        "total(),method,shop.Cart,24,8,1,Work,\"'=1,\"\"2\"\"\"");
        user.press("UP", "ENTER");
        user.awaitCaretIn("String money");
    }

    private int heightOf(String text) {
        return onSwing(() -> user.all(JTextArea.class).stream()
                .filter(editor -> WindowDriver.textOf(editor).contains(text))
                .mapToInt(JTextArea::getHeight)
                .findFirst()
                .orElse(0));
    }

    private void awaitViews(View... views) {
        user.awaitInStore(
                "the views",
                snapshot -> snapshot.sheet("Work").contents().all().stream()
                        .map(Entry::view)
                        .toList()
                        .equals(List.of(views)));
    }
}
