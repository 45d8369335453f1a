package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;

import org.junit.jupiter.api.Test;

class SearchTest extends WindowTestBase {

    @Test
    void findCrossesBordersIntoFoldedEntriesAndDrafts() {
        user.makeSheet("Work", "Percent#off", "Cart#money", "Percent#apply");
        user.openSheet("Work");
        user.press("END");
        user.type(" // Cents");
        user.press("ctrl HOME", "ctrl shift MINUS", "ctrl F");
        user.type("cents");
        user.awaitText("6 matches");
        user.press("alt C");
        user.awaitText("5 matches");
        user.press("ENTER", "ESCAPE");
        user.awaitSelection("cents");
        user.type("pence");
        user.press("F3", "F3", "F3");
        user.type("all");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("100 + cents", "100 + pence"));
        user.awaitFile(PERCENT, percent.replace("return cents", "return all").replace("int off;", "int off; // Cents"));
    }

    @Test
    void replacingInTheProjectShowsThePreviewAndIsOneStep() {
        user.openAt(CART + ":26");
        user.press("ctrl shift H", "alt X");
        user.type("\\(int (\\w+)\\) \\{\t(long $1) {");
        user.press("alt A");
        user.awaitText("+    public Percent(long off) {");
        assertThat(user.file(PERCENT)).isEqualTo(percent);
        user.press("ENTER");
        user.awaitFile(PERCENT, percent.replace("(int ", "(long "));
        user.awaitFile(CART, cart.replace("(int cents", "(long cents"));
        user.awaitCaretIn("String money");
        user.press("ctrl Z");
        user.awaitFile(PERCENT, percent);
        user.awaitFile(CART, cart);
    }

    @Test
    void replacingKeepsToTheSelectionOrTheSheetOrOneMatch() {
        user.makeSheet("Work", "Cart#total", "Percent#apply");
        user.openSheet("Work");
        user.press("DOWN", "DOWN", "shift DOWN", "shift DOWN", "shift DOWN", "ctrl H", "alt W", "alt C");
        user.type("line\trow");
        user.press("alt A");
        user.awaitText("in 3 places");
        user.press("ENTER");
        user.awaitText("Line row : lines");

        user.press("ESCAPE", "ctrl H");
        user.type("cents\tall");
        user.awaitText("3 matches");
        user.press("ENTER");
        user.awaitText("apply(int all)");
        user.press("alt A");
        user.awaitText("in 2 places");
        user.press("ENTER");
        user.awaitFile(PERCENT, percent.replace("cents", "all"));
        user.awaitFile(
                CART,
                cart.replace("Line line", "Line row").replace("line.", "row.").replace("in cents", "in all"));
        user.awaitText("No matches");
    }

    @Test
    void theBarTakesTheKeysWhenAWordIsSelected() {
        user.openAt("Cart#total");
        user.press("ctrl shift RIGHT", "ctrl F");
        user.awaitText(" match");
        user.settle();
        user.type("changes");
        user.awaitText("3 matches");
        user.awaitText("int total()");
    }

    @Test
    void findAllOpensALiveSheetToEdit() {
        user.openAt(CART + ":26");
        user.press("ctrl F");
        user.type("CHANGES");
        user.press("alt F3");
        user.awaitSheet("Find All", "changes", "add", "isUntouched");
        user.awaitCaretIn("int changes");
        user.await("a mark", () -> user.highlighted().size() == 1);
        user.press("shift F3");
        user.awaitCaretIn("changes == 0");
        user.press("END", "shift HOME");
        user.type("return true;");
        user.press("ctrl S");
        user.awaitSheet("Find All", "changes", "add");
    }

    @Test
    void aMalformedPatternIsExplained() {
        user.openAt(CART + ":26");
        user.press("ctrl F", "alt X");
        user.type("sum(");
        user.awaitText("not a Java regular expression: Unclosed group");
    }

    @Test
    void aHalfTypedPatternLeavesNoComplaintBehind() {
        user.openAt(CART + ":26");
        user.press("ctrl F", "alt X");
        user.type("(sum");
        user.awaitText("Unclosed group");
        user.type(")");
        user.awaitText("4 matches");
        assertThat(WindowDriver.onSwing(user::texts)).noneMatch(text -> text.contains("Unclosed group"));
    }
}
