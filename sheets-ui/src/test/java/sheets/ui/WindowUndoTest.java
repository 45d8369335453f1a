package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WindowUndoTest extends WindowTestBase {
    @Test
    void typingIsUndoneFirstThenThisWindowsStepsAndNeverAnotherMakers() {
        user.makeSheet("Work", "Percent#off", "Cart#total");
        user.openSheet("Work");
        user.press("ctrl END", "alt DELETE");
        user.awaitSheet("Work", "off");
        user.editElsewhere("Cart#total", "sum = 0", "sum = 7");
        user.press("END");
        user.type("//x");
        user.awaitText("1 draft");

        user.press("ctrl Z");
        user.awaitNoText("//x");
        user.awaitSheet("Work", "off");
        user.press("ctrl Z");
        user.awaitText("Undid \"Remove from Sheet: Work\"");
        user.awaitText("sum = 7");
        user.press("ctrl Z");
        user.awaitText("nothing to undo in this window");
        assertThat(user.file(WindowDriver.CART)).contains("sum = 7");

        user.press("ctrl shift Z");
        user.awaitSheet("Work", "off");
        user.press("ctrl shift Z");
        user.awaitText("int off;//x");
    }

    @Test
    void undoingACommitRewritesTheFileAndTheViewer() {
        user.openAt(WindowDriver.CART + ":26");
        user.type("final ");
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, cart.replace("int sum", "final int sum"));
        user.press("alt shift Z");
        user.awaitFile(WindowDriver.CART, cart);
        user.awaitNoText("final int sum");
        user.press("ctrl Y");
        user.awaitText("final int sum");
    }

    @Test
    void aStepThatCannotBeUndoneMayBeSkipped() {
        user.openAt(WindowDriver.CART + ":26");
        user.type("final ");
        user.press("ctrl S");
        user.awaitText("Saved 1 draft");
        user.editElsewhere("Cart#total", "sum = 0", "sum = 7");
        user.awaitText("sum = 7");
        user.press("alt shift Z");
        user.click("Skip That Step");
        user.awaitText("Skipped");
        assertThat(user.file(WindowDriver.CART)).contains("final int sum = 7");
    }

    @Test
    void redoRetracesTypingAcrossFragments() {
        user.makeSheet("Work", "Percent#off", "Cart#changes");
        user.openSheet("Work");
        user.press("END");
        user.type("//AA");
        user.press("DOWN", "END");
        user.type("//BB");
        user.awaitText("2 drafts");
        user.press("ctrl Z");
        user.awaitNoText("//BB");
        user.press("ctrl Z");
        user.awaitNoText("//AA");
        user.press("ctrl shift Z");
        user.awaitText("//AA");
        user.press("ctrl shift Z");
        user.awaitText("//BB");
    }
}
