package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;

import java.awt.Point;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class KeysAndMacrosTest extends WindowTestBase {

    @Test
    void emacsKeysWorkInSequencesAndInFields() throws IOException {
        user.write(".sheetsrc", "set keymap emacs\nunbind Tab\n");
        user.openAt(CART + ":8");
        user.press("ctrl X", "ctrl F");
        user.type("ercent.off");
        user.press("ctrl A");
        user.type("P\n");
        user.awaitCaretIn("int off;");
        user.press("HOME", "TAB", "ctrl SPACE", "alt F", "ctrl F", "ctrl W", "ctrl X", "F12");
        user.awaitText("Ctrl+X F12 is not bound");
        user.press("ctrl X", "ctrl S");
        user.awaitFile(PERCENT, percent.replace("private final", "final"));
    }

    @Test
    void aMacroWithASearchIsKeptBoundAndReplayedAfterARestart() {
        user.openAt(CART + ":1");
        user.press("ctrl M", "R", "ctrl F");
        user.type("(Item item");
        user.press("ESCAPE", "LEFT", "RIGHT");
        user.type("final ");
        user.press("ctrl M", "R", "ctrl M", "M", "ctrl M", "K");
        user.type("finalize\tCtrl+M 1\n");
        user.awaitText("Saved macro:finalize");
        assertThat(user.file(WindowDriver.SETTINGS + "/sheets/.sheetsrc"))
                .isEqualTo(
                        "version 1\nmacro finalize find \"(Item item\" <Escape> char-left char-right \"final \"\nbind Ctrl+M 1 macro:finalize\n");

        user.restart();
        user.openAt(CART + ":1");
        user.press("ctrl M", "1", "ctrl S");
        user.awaitFile(CART, cart.replace("(Item item", "(final Item item"));
        user.press("ctrl M", "1");
        user.awaitText("This sheet has no match for (Item item");
        user.awaitNoText("1 draft");
    }

    @Test
    void aMacroRunsOnceForEveryFragmentAsOneStep() throws IOException {
        user.write(".sheetsrc", "");
        user.write(WindowDriver.SETTINGS + "/sheets/.sheetsrc", "macro mark \"@Deprecated\" new-line\n");
        user.makeSheet("Work", "Cart#money", "shop.Percent");
        user.openSheet("Work");
        user.choose("Edit", "Macros");
        Point item = user.middleOf("Run a Saved Macro in Every Fragment…");
        user.inOneBurst(() -> {
            user.click(item);
            user.press("ENTER");
        });
        user.awaitText("completed in 4 of 4 fragments");
        user.awaitFile(CART, cart.replace("static String", "@Deprecated\n    static String"));
        user.awaitFile(PERCENT, percent.replaceAll("private final|public Percent|@Override", "@Deprecated\n    $0"));
        user.press("ctrl Z");
        user.awaitFile(PERCENT, percent);
        user.awaitFile(CART, cart);
    }
}
