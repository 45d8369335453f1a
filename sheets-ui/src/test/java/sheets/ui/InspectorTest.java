package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import javax.swing.JList;
import org.junit.jupiter.api.Test;
import sheets.core.model.AttributeValue;

class InspectorTest extends WindowTestBase {
    @Test
    void aTextAttributeIsAddedEditedAndUnsetByKeyboard() {
        user.openAt(WindowDriver.CART + ":26");
        user.press("alt 3", "ESCAPE");
        awaitLine("Attributes", "Cart.total()");
        user.press("alt shift A");
        user.type("owner\t<html>Ada\n");
        awaitLine("Attributes", "owner <html>Ada");

        user.press("alt 3", "END", "UP", "ENTER");
        user.type("Grace\n");
        awaitLine("Attributes", "owner Grace");
        assertThat(valueOf("owner").text()).isEqualTo("Grace");
        user.press("DELETE");
        user.awaitText("Unset owner");
        assertThat(valueOf("owner").isSet()).isFalse();
    }

    @Test
    void aListAttributeTakesAFragmentByNameAndLeadsToIt() {
        user.openAt(WindowDriver.CART + ":26");
        user.press("alt 3", "ENTER");
        user.type("Per.ap\n");
        awaitLine("Attributes", "see-also 1");
        assertThat(valueOf("see-also").fragments()).hasSize(1);
        user.press("DOWN", "ENTER");
        user.awaitCaretIn("TODO round");
        awaitLine("Attributes", "see-also none");

        user.press("alt 0");
        user.await("the panel to go", () -> lines("Attributes").isEmpty());
    }

    @Test
    void anEarlierEditionIsComparedAndRestored() {
        user.editElsewhere("Cart#total", "sum = 0", "sum = 7");
        user.openAt(WindowDriver.CART + ":26");
        user.press("alt 4", "DOWN", "ENTER");
        user.awaitText("-        int sum = 0;\n+        int sum = 7;");
        user.press("TAB", "ENTER");
        user.awaitFile(WindowDriver.CART, cart);
        awaitLine("History", "Edit elsewhere");
        user.press("ctrl Z");
        awaitLine("History", "Restore: shop.Cart#total() undone");
    }

    private AttributeValue valueOf(String key) {
        return user.read(snapshot ->
                snapshot.userAttribute(snapshot.resolve("Cart#total").id(), key));
    }

    /** The lines of one of the side panels, as a screen reader has them. For Swing's thread. */
    private List<String> lines(String panel) {
        return user.all(JList.class).stream()
                .map(JList::getAccessibleContext)
                .filter(list -> panel.equals(list.getAccessibleName()))
                .flatMap(list ->
                        IntStream.range(0, list.getAccessibleChildrenCount()).mapToObj(list::getAccessibleChild))
                .map(line -> line.getAccessibleContext().getAccessibleName())
                .toList();
    }

    private void awaitLine(String panel, String part) {
        user.await("the line " + part, () -> lines(panel).stream().anyMatch(line -> line.contains(part)));
    }
}
