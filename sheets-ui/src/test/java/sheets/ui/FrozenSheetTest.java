package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.onSwing;

import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;

class FrozenSheetTest extends WindowTestBase {
    @Test
    void aFrozenSheetShowsNeitherDraftsNorChangesAndRestoresItsText() {
        user.makeSheet("Release", "Percent#off", "Cart#total");
        user.openSheet("Release");
        user.press("END");
        user.type(" // draft");
        user.press("alt shift F");
        user.awaitText("Froze the saved text");
        user.awaitNoText("// draft");
        user.editElsewhere("Cart#total", "sum = 0", "sum = 7");
        user.type("x");
        user.awaitText("This sheet is frozen");
        assertThat(onSwing(user::texts)).noneMatch(text -> text.contains("sum = 7"));

        user.press("alt shift C");
        user.awaitText("+        int sum = 7;");
        user.click("Restore the Frozen Text");
        user.awaitFile(WindowDriver.CART, cart);

        user.click("Thaw");
        user.awaitText("int off; // draft");
        assertThat(user.file(WindowDriver.PERCENT)).isEqualTo(percent);
    }

    @Test
    void absentCodeIsRestoredFromItsEntry() {
        user.makeSheet("Work", "Cart#isUntouched");
        FragmentId id =
                user.read(snapshot -> snapshot.resolve("Cart#isUntouched").id());
        user.project().apply(Transaction.of("Destroy", new Change.Destroy(id)));
        user.openSheet("Work");
        user.choose("Edit", "Restore Entry");
        user.await(
                "the entry to be editable",
                () -> user.editor() != null && user.editor().isEditable());
        assertThat(user.file(WindowDriver.CART)).contains("return changes == 0;");
    }
}
