package sheets.ui;

import static sheets.ui.WindowDriver.CART;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;

class ScriptsTest extends WindowTestBase {
    private static final String FOLDER = WindowDriver.SETTINGS + "/sheets/";

    @Test
    void aScriptIsACommandThatCanBeBoundAndOneRunsAtTheStart() throws IOException {
        user.write(FOLDER + ".sheetsrc", "bind F10 script:wrap\n");
        user.write(FOLDER + "scripts/startup/hello.jsh", "project.liveSheet(\"Mine\", \"text:TODO\");");
        user.write(FOLDER + "scripts/wrap.jsh", """
                var here = project.selection().get(0);
                project.edit(here, here.text().replace("sum", "cents"));
                project.run("focus-activity");
                System.out.println("Done with " + here.name());
                """);
        user.openAt(CART + ":26");
        user.awaitSheet("Mine", "apply");
        user.press("F10");
        user.awaitFile(CART, cart.replaceAll("\\bsum\\b", "cents"));
        user.awaitText(" Done with total");
        user.press("alt shift Z");
        user.awaitFile(CART, cart);
    }

    @Test
    void editsFromOutsideOpenAsAReviewWithOneUndo() {
        user.openAt(CART + ":26");
        FragmentId id = user.idOf("Cart#money");
        String before = user.read(snapshot -> snapshot.get(id).text());
        Commit step = user.project()
                .apply(Transaction.of("Apply 1 edit", new Change.Replace(id, before.replace("€", "EUR"), null, false)));
        user.workbench().offerReview(step, Map.of(id, before), true);
        user.awaitCaretIn("\" €\";\n    return cents / 100 + \".\" + fraction + \" EUR\"");
        user.press("ctrl ENTER");
        user.awaitText("the last change to review");
        user.click("Undo It");
        user.awaitFile(CART, cart);
    }
}
