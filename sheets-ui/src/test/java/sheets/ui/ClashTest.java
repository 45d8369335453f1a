package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Another editor changes the method that has a draft. */
class ClashTest extends WindowTestBase {
    private String otherLine;
    private String sameLine;

    @BeforeEach
    void typeInTotal() {
        otherLine = cart.replace("return sum;", "return +sum;");
        sameLine = otherLine.replace("sum = 0", "sum = 7");
        user.openAt(CART + ":26");
        user.type("final ");
        user.awaitText("1 draft");
    }

    @Test
    void otherLinesAreMergedAndUndoLeavesThem() throws IOException {
        user.write(CART, otherLine);
        user.awaitText("Saving keeps both");
        user.press("ctrl S");
        user.awaitFile(CART, otherLine.replace("int sum", "final int sum"));
        user.awaitText("merged with changes made elsewhere");

        user.press("ctrl Z", "ctrl S");
        user.awaitFile(CART, otherLine);
    }

    @Test
    void undoingAMergeDoesNotTakeBackTheirLines() throws IOException {
        user.write(CART, otherLine);
        user.click("Merge Now");
        user.awaitCaretIn("+sum");
        user.press("ctrl Z");
        user.awaitText("Saving keeps both");
        user.press("ctrl S");
        user.awaitFile(CART, otherLine.replace("int sum", "final int sum"));
    }

    @Test
    void aDiscardedDraftThatUndoBringsBackStillClashes() throws IOException {
        user.write(CART, sameLine);
        user.click("Discard Draft");
        user.awaitCaretIn("sum = 7");
        user.press("ctrl Z", "ctrl S");
        user.awaitText("1 draft could not be saved");
        assertThat(user.file(CART)).isEqualTo(sameLine);
    }

    @Test
    void keepingMineKeepsTheirOtherChanges() throws IOException {
        user.write(CART, sameLine);
        user.click("Show Both");
        user.awaitText("int sum = 7");
        user.click("Keep Mine");
        user.awaitCaretIn("+sum");
        assertThat(user.file(CART)).isEqualTo(sameLine);
        user.press("ctrl S");
        user.awaitFile(CART, otherLine.replace("int sum", "final int sum"));
    }

    @Test
    void bothSidesCanBeEditedButNotCommittedWithTheirMarks() throws IOException {
        user.write(CART, sameLine);
        user.click("Show Both");
        user.click("Edit Both");
        user.awaitCaretIn("final int sum = 0;\n=======\n    int sum = 7;");
        user.press("ctrl S");
        user.awaitText("still has a merge conflict");
        assertThat(user.file(CART)).isEqualTo(sameLine);
    }

    @Test
    void undoRefusesAStepWhoseCodeSomeoneElseHasChanged() throws IOException {
        user.press("ctrl S");
        user.awaitText("Saved 1 draft");
        String theirs = user.file(CART).replace("return sum;", "return +sum;");
        user.write(CART, theirs);
        user.awaitCaretIn("+sum");
        user.press("alt shift Z");
        user.awaitText("has changed since");
        assertThat(user.file(CART)).isEqualTo(theirs);
        assertThat(user.project().drafts().all()).isEmpty();
    }
}
