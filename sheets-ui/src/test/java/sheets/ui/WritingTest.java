package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.InputRobot.onSwing;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;

import java.awt.Point;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What the editor does unasked while Java is written, and how it explains the code. */
class WritingTest extends WindowTestBase {

    @Test
    void aNameIsCompletedAsItIsTypedWithItsImportAndItsBracketIsSteppedOver() {
        user.openAt(PERCENT + ":7");
        user.type("requireNonNul");
        user.awaitText(" requireNonNull(");
        user.robot.delay(200);
        user.type("\n1);\n");
        user.press("ctrl S");
        user.awaitFile(
                PERCENT,
                percent.replace("this.off", "requireNonNull(1);\n        this.off")
                        .replace("shop;\n", "shop;\n\nimport static java.util.Objects.requireNonNull;\n"));
    }

    @Test
    void typingKeepsItsIndentationAfterSavingOnABlankLine() {
        user.openAt(CART + ":30");
        user.press("UP", "shift ENTER", "ctrl S");
        user.awaitFile(CART, cart.replace("        return sum", "\n        return sum"));
        user.type("sum++;");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("return sum", "sum++;\n        return sum"));
    }

    @Test
    void undoGoesBackThroughARenameToTheTypingBeforeIt() {
        user.openAt("Cart#changes");
        user.press("END");
        user.type(" one");
        user.press("HOME", "ctrl RIGHT", "ctrl RIGHT", "RIGHT", "RIGHT", "shift F6");
        user.awaitText("Rename changes to");
        user.type("edits\n");
        user.awaitText("+        edits++");
        user.click("Apply");
        String first = cart.replace("was touched", "was touched one");
        String renamed = first.replace("changes", "edits");
        user.awaitFile(CART, renamed);
        user.awaitText("done.");
        user.press("END");
        user.type(" two");
        user.press("ctrl S");
        user.awaitFile(CART, renamed.replace("touched one", "touched one two"));

        user.press("ctrl Z", "ctrl Z");
        user.awaitFile(CART, first);
        user.settle();
        user.press("ctrl Z", "ctrl S");
        user.awaitFile(CART, cart);
    }

    @Test
    void enterAcceptsTheNameThatATemplateSuggests() {
        user.openAt(CART + ":30");
        user.press("UP", "shift ENTER");
        user.type("lines.size().var");
        user.awaitText("= lines.size()");
        user.robot.delay(200);
        user.type("\ncount\n\nsum++;");
        user.press("ctrl S");
        user.awaitFile(
                CART, cart.replace("return sum", "int count = lines.size();\n        sum++;\n        return sum"));
    }

    @Test
    void pastedCodeBringsItsImportsAndReformatKeepsTheCaretBesideItsToken() {
        user.openAt(CART + ":8");
        user.press("shift END", "ctrl C");
        user.settle();
        user.workbench().goTo(new NavigationTarget(PERCENT + ":5", null));
        user.awaitText("int off;");
        user.settle();
        user.press("ctrl V");
        user.awaitText("java.util.ArrayList;");
        user.awaitText("java.util.List;");
        user.type("\nint  a=1;");
        user.press("LEFT", "alt shift L");
        user.awaitText("int a = 1;");
        assertThat(onSwing(user::afterTheCaret)).startsWith(";\n");
    }

    @Test
    void theMouseShowsADeclarationAndTheGutterLeadsToWhatIsImplemented() {
        user.openAt(CART + ":13");
        Point call = user.placeOf("add(item, 1)");
        user.robot.mouseMove(call.x + 6, call.y);
        user.await("its Javadoc", () -> user.texts().contains("Adds several of the item."));
        user.await("a hint", () -> user.caretRowComponent().marks().hints().containsValue("count:"));

        user.workbench().goTo(new NavigationTarget("Percent#apply", null));
        user.awaitCaretIn("int apply");
        user.await(
                "a mark", () -> !user.caretRowComponent().marks().inheritance().isEmpty());
        int left = onSwing(() -> user.caretRowComponent().getLocationOnScreen().x);
        user.click(new Point(left + 27, user.placeOf("apply(int").y));
        user.awaitCaretIn("int apply(int cents);");
    }

    @Test
    void aDraftIsFormattedWhenItIsSavedIfTheSettingIsOn() throws IOException {
        user.write(".sheetsrc", "set format-on-save on\n");
        user.openAt(PERCENT + ":7");
        user.type("off+=1;\n");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("this.off", "off += 1;\n        this.off"));
    }
}
