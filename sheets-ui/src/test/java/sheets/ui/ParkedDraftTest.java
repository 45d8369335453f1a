package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.model.Draft;

class ParkedDraftTest extends WindowTestBase {

    @BeforeEach
    void typeOnMain() throws Exception {
        user.git("init", "-q", "-b", "main");
        user.git("add", ".");
        user.git("commit", "-qm", "First");
        user.openAt(CART + ":26");
        user.type("final ");
        user.awaitText("+1 −1");
    }

    @Test
    void theSameMethodCanBeEditedOnAnotherBranchAndTheFirstDraftReturns() throws Exception {
        user.git("switch", "-qc", "topic");
        user.awaitText("1 draft, 1 parked");
        user.awaitNoText("final int sum");
        user.type("/**/");
        user.awaitText("2 drafts, 1 parked");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("int sum", "/**/int sum"));
        user.awaitText("Skipped 1 parked draft");
        user.git("commit", "-qam", "Second");

        user.git("switch", "-q", "main");
        user.awaitCaretIn("final int sum");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("int sum", "final int sum"));
    }

    @Test
    void itOutlastsQuittingAndComesOverOnlyWhenAsked() throws Exception {
        user.restart();
        user.git("switch", "-q", "--detach");
        user.openAt(CART + ":26");
        user.awaitText("parked: main");
        user.press("ctrl S");
        user.awaitText("nothing to save");

        user.press("alt 5", "ENTER");
        user.awaitText("+        final int sum");
        user.click("Bring to This Branch");
        user.awaitNoText("parked: main");
        assertThat(user.file(CART)).isEqualTo(cart);
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("int sum", "final int sum"));
    }

    @Test
    void aDraftWhoseCodeIsAbsentWaitsForIt() throws IOException {
        user.write(CART, "package shop;\n\npublic class Cart {}\n");
        user.awaitText("parked: code absent");
        user.press("ctrl S");
        user.awaitText("Skipped 1 parked draft");

        user.write(CART, cart);
        user.awaitText("+1 −1");
        assertThat(user.file(CART)).isEqualTo(cart);
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("int sum", "final int sum"));
    }

    @Test
    void thePanelAsksBeforeItDiscards() throws Exception {
        user.git("switch", "-qc", "topic");
        user.awaitText("parked: main");
        user.press("alt 5", "DELETE");
        user.awaitText("will be lost");
        assertThat(user.project().drafts().all()).extracting(Draft::branch).containsExactly("main");
        user.click("Discard");
        user.awaitText("All changes are saved");
    }
}
