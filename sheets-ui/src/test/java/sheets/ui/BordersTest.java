package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.SHOP;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.model.FragmentId;

/** What the habits of a plain editor do where they meet the border of a fragment, or text that is not on show. */
class BordersTest extends WindowTestBase {
    private static final String LINES = "    private final List<Line> lines = new ArrayList<>();\n";
    private static final String UNTOUCHED = "    public boolean isUntouched() {\n        return changes == 0;\n    }\n";

    @BeforeEach
    void useTheDefaults() throws IOException {
        user.write(".sheetsrc", "");
    }

    @Test
    void aFieldsLineIsCutMovedAndDeletedAsTextAndTheFieldKeepsItsId() {
        user.openAt(CART + ":8");
        FragmentId id = user.idOf("Cart#lines");
        user.press("ctrl X", "DOWN", "ctrl V", "ctrl S");
        user.awaitFile(CART, cart.replace(LINES, "").replace("touched\n", "touched\n" + LINES));
        user.press("UP", "alt UP", "ctrl S");
        user.awaitFile(CART, cart);
        assertThat(user.idOf("Cart#lines")).isEqualTo(id);
        user.press("shift DELETE", "DOWN");
        user.awaitFile(CART, cart.replace(LINES, ""));
    }

    @Test
    void aCutIsPastedOnABlankLineAndACopyKeepsTheTextThatItHad() {
        user.openAt(CART + ":34");
        user.press("ctrl shift A", "ctrl X", "alt PAGE_DOWN", "alt PAGE_DOWN", "UP", "ctrl V");
        String moved = cart.replace(UNTOUCHED + "\n", "").replace("    record Line", UNTOUCHED + "\n    record Line");
        user.awaitFile(CART, moved);

        user.awaitCaretIn("isUntouched");
        user.settle();
        user.press("ctrl shift A", "ctrl C", "ESCAPE", "END");
        user.type(" // edited");
        user.press("ctrl S");
        user.awaitText("Saved 1 draft");
        user.workbench().goTo(new NavigationTarget(PERCENT + ":7", null));
        user.awaitCaretIn("this.off");
        user.press("ctrl V");
        user.awaitFile(PERCENT, percent.replace("    @Override", UNTOUCHED + "\n    @Override"));
        assertThat(user.file(CART)).contains("// edited");
    }

    @Test
    void undoTakesTheLatestEditEvenWithAnOlderDraftOnTheSheet() {
        user.openAt(PERCENT + ":4");
        user.press("END");
        user.type(" broken");
        user.press("DOWN", "DOWN", "END");
        user.awaitText("does not parse");
        user.settle();
        user.type(" // later");
        user.press("alt PAGE_DOWN");
        user.awaitFile(PERCENT, percent.replace("int off) {", "int off) { // later"));
        user.press("ctrl Z", "alt PAGE_DOWN");
        user.awaitFile(PERCENT, percent);
        user.awaitText("off; broken");
    }

    @Test
    void aSearchKeepsToTheSelectionAndInAMacroToItsFragment() throws IOException {
        user.write(
                WindowDriver.SETTINGS + "/sheets/.sheetsrc",
                "macro fin find \"public \" <Escape> char-right \"final \"\nbind F10 run-macro-for-each\n");
        user.openAt(CART + ":26");
        user.press("shift DOWN", "shift END", "ctrl H");
        user.type("sum\ttotal");
        user.awaitText("1 match");
        user.press("ENTER", "ENTER", "ENTER", "ESCAPE", "ctrl S");
        String replaced = cart.replace("int sum", "int total");
        user.awaitFile(CART, replaced);

        user.press("F10", "ENTER");
        user.awaitText("completed in 4 of");
        user.awaitFile(CART, replaced.replaceAll("public (?!class)", "public final "));
    }

    @Test
    void linesThatAreHiddenAreNotChangedUnseen() {
        user.openAt(CART + ":27");
        user.press("ctrl OPEN_BRACKET", "alt DOWN");
        user.awaitText("would change hidden lines");
        user.press("ESCAPE", "ctrl G");
        user.type("26\n");
        user.choose("View", "Fragment");
        user.click("Doc Comments");
        user.press("UP", "HOME", "HOME", "BACK_SPACE");
        user.awaitText("would change hidden lines");
        assertThat(user.project().drafts().all()).isEmpty();
    }

    @Test
    void theFirstMemberAndTheLastConstantCanBeAddedAndSeveralFragmentsCommentedOut() throws IOException {
        user.write(
                SHOP + "Hue.java", "enum Hue {\n    RED,\n    BLUE;\n\n    int a;\n    int b;\n}\n\nclass Bare {}\n");
        user.openAt(SHOP + "Hue.java:3");
        user.press("ctrl shift ENTER");
        user.type("PINK");
        user.press(
                "ctrl S", "DOWN", "DOWN", "shift DOWN", "ctrl SLASH", "ctrl S", "ctrl END", "UP", "ctrl shift ENTER");
        user.type("void f() {\n");
        user.press("ctrl S");
        user.awaitFile(
                SHOP + "Hue.java",
                "enum Hue {\n    RED,\n    BLUE,\n    PINK;\n\n    // int a;\n    // int b;\n}\n\nclass Bare {\n    void f() {\n\n    }\n}\n");
    }
}
