package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.onSwing;

import java.util.List;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.api.Test;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.editor.view.SheetView;

class WindowSheetsTest extends WindowTestBase {

    @Test
    void methodsOfSeveralClassesAreGatheredAndEditedByKeyboardAlone() {
        user.open(new NavigationTarget(null, null));
        user.press("ctrl P");
        user.type("Cart.tot\n");
        user.press("ctrl K");
        user.type("Bug\n");
        user.press("ctrl P");
        user.type("Per.ap\n");
        user.press("ctrl K", "ctrl P");
        user.type("Bug\n");
        user.press("ctrl END", "ctrl shift N");
        user.type("It rounds down.");
        user.press("DOWN", "END");
        user.type(" // here");
        user.press("ctrl S");
        user.awaitSheet("Bug", "total", "It rounds down.", "apply");
        user.awaitFile(PERCENT, percent.replace("@Override", "@Override // here"));
    }

    @Test
    void aFragmentOnTwoSheetsChangesOnBoth() {
        user.makeSheet("One", "Percent#off");
        user.makeSheet("Two", "Percent#off", "Cart#total");
        user.openSheet("One");
        user.awaitCaretIn("private final int off;");
        user.workbench().goTo(new NavigationTarget(null, "Two"));
        user.awaitText("int sum");
        user.awaitCaretIn("int off");
        user.press("END");
        user.type(" // both");
        user.press("ctrl TAB");
        user.awaitText("One  •");
        user.press("END");
        user.type("!");
        user.press("ctrl S", "ctrl TAB");
        user.awaitFile(PERCENT, percent.replace("int off;", "int off; // both!"));
        user.await(
                "the second sheet, without a dot",
                () -> user.texts().containsAll(List.of("Two", "private final int off; // both!")));
    }

    @Test
    void entriesMoveFoldAndLeaveWithoutTouchingTheCode() {
        user.makeSheet("Work", "Cart#total", "Percent#apply", "Cart#money");
        user.openSheet("Work");
        user.press("alt shift DOWN", "ctrl PERIOD");
        user.awaitSheet("Work", "apply", "total", "money");
        user.await("a header", () -> user.editor() != null && !user.editor().isEditable());
        user.press("ctrl END", "alt DELETE");
        user.awaitSheet("Work", "apply", "total");
        List<Entry> entries =
                user.read(snapshot -> snapshot.sheet("Work").contents().all());
        assertThat(entries).extracting(Entry::view).containsExactly(View.FULL, View.HEADER);
        assertThat(user.file(CART)).isEqualTo(cart);
    }

    @Test
    void destroyAsksFirstAndLeavesTheEntryReadOnly() {
        user.makeSheet("Work", "Cart#isUntouched");
        user.openSheet("Work");
        user.click("Edit");
        user.click("Destroy…");
        user.click("Cancel");
        user.click("Edit");
        assertThat(user.file(CART)).isEqualTo(cart);
        user.click("Destroy…");
        user.click("Destroy");
        user.awaitFile(
                CART, cart.replace("    public boolean isUntouched() {\n        return changes == 0;\n    }\n\n", ""));
        user.await(
                "the entry to be read-only",
                () -> user.editor() != null && !user.editor().isEditable());
        user.awaitCaretIn("changes == 0");
    }

    @Test
    void aSheetIsMadeRenamedAndDeletedAndItsNameStaysText() {
        user.open(new NavigationTarget(null, null));
        user.press("ctrl N");
        user.type("Plain\n");
        user.press("F2");
        user.type("<html><b>x\n");
        user.awaitSheet("<html><b>x");
        user.awaitText("<html><b>x");
        assertThat(onSwing(user::texts)).noneMatch(BasicHTML::isHTMLString);
        user.click("Sheet");
        user.click("Delete Sheet…");
        user.click("Delete");
        user.await("its tab to close", () -> user.all(SheetView.class).isEmpty());
        assertThat(user.<List<Fragment>>read(Snapshot::sheets)).isEmpty();
    }
}
