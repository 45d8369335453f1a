package sheets.ui;

import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.event.InputEvent;
import java.awt.event.InputMethodEvent;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.text.AttributedString;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;

class TextTest extends WindowTestBase {

    @Test
    void linesAreDuplicatedMovedJoinedAndCommentedInTheFilesOwnIndentation() throws IOException {
        user.write(CART, cart.replace("    ", "\t"));
        user.openAt(CART + ":26");
        user.press(
                "ctrl D",
                "ctrl RIGHT",
                "ctrl RIGHT",
                "ctrl shift U",
                "alt UP",
                "ctrl SLASH",
                "DOWN",
                "DOWN",
                "ctrl J",
                "ctrl J",
                "END");
        user.type("\nif (sum < 0) {\nsout\t\"low\"");
        user.press("ctrl S");
        user.awaitFile(
                CART,
                cart.replace("    ", "\t")
                        .replace("\t\tint sum", "\t\t// int SUM = 0;\n\t\tint sum")
                        .replace("lines) {\n\t\t\tsum", "lines) { sum")
                        .replace(
                                "count();\n\t\t}",
                                "count(); }\n\t\tif (sum < 0) {\n\t\t\tSystem.out.println(\"low\");\n\t\t}"));
    }

    @Test
    void anAbbreviationsParametersAreFilledInTurn() {
        user.openAt(CART + ":26");
        user.press("shift ENTER");
        user.type("fori\trow\t9\tsum += ro");
        user.press("alt SLASH");
        user.type(";");
        user.press("ctrl S");
        user.awaitFile(
                CART,
                cart.replace(
                        "sum = 0;\n",
                        "sum = 0;\n        for (int row = 0; row < 9; row++) {\n            sum += row;\n        }\n"));
    }

    @Test
    void aRectangleIsTypedInOverwriteReplacesAndTheHistoryPastes() {
        user.openAt(CART + ":38");
        user.press("ctrl shift RIGHT", "ctrl C", "HOME", "alt BACK_SLASH", "shift DOWN");
        user.type("/* */ ");
        user.press("ESCAPE", "ctrl shift RIGHT", "ctrl C", "HOME", "RIGHT", "RIGHT", "INSERT");
        user.type("!");
        user.press("INSERT", "ctrl shift V");
        user.type("Str\n");
        user.press("ctrl S");
        user.awaitFile(
                CART,
                cart.replace("String fraction", "/* */ String fraction")
                        .replace("return cents /", "/*!String*/ return cents /"));
    }

    @Test
    void theSelectionGrowsToWholeFragmentsAndShrinksBack() {
        user.openAt(CART + ":18");
        user.press("ctrl RIGHT", "ctrl RIGHT", "ctrl RIGHT", "ctrl RIGHT", "ctrl RIGHT", "alt shift RIGHT");
        user.awaitSelection("new");
        user.press("alt shift RIGHT");
        user.awaitSelection("new Line(item, count)");
        user.press("alt shift LEFT");
        user.awaitSelection("new");
    }

    @Test
    void foldsWrappingAndZoomChangeOnlyWhatIsShown() throws IOException {
        String wide = cart.replace("int sum = 0;", "int sum = 0; // " + "wide ".repeat(40) + "end");
        user.write(CART, wide);
        user.openAt(CART + ":28");
        int line = onSwing(() -> user.editor().getHeight() / 8);
        user.press("ctrl OPEN_BRACKET");
        user.await("a fold", () -> user.editor().getHeight() == 7 * line);
        user.press("DOWN", "END");
        user.type(" // after");
        user.press("alt Z");
        user.await("a wrapped line", () -> user.editor().getHeight() > 8 * line);
        user.press("alt Z", "ctrl G");
        user.type("28\n");
        user.await(
                "the fold to open", () -> user.editor() != null && user.editor().getHeight() == 8 * line);
        user.press("ctrl EQUALS", "ctrl EQUALS");
        user.await(
                "a larger font",
                () -> user.editor() != null && user.editor().getFont().getSize() == 15);
        user.type("sum++; ");
        user.press("ctrl S");
        user.awaitFile(
                CART,
                wide.replace("sum +=", "sum++; sum +=").replace("count();\n        }", "count();\n        } // after"));
    }

    @Test
    void aBookmarkFollowsItsLineIntoAnotherClass() throws IOException {
        user.openAt(CART + ":39");
        user.press("F11");
        user.awaitText("Set a bookmark");
        String money = cart.substring(cart.indexOf("    static String money"), cart.indexOf("    record Line"));
        user.write(CART, cart.replace(money, ""));
        user.write(
                PERCENT,
                percent.replace(
                        "    @Override",
                        money.replace("cents) {\n", "cents) {\n        assert cents >= 0;\n") + "    @Override"));
        user.awaitNoText("String money");
        user.press("F7");
        user.awaitCaretIn("assert cents");
        user.press("shift END");
        user.awaitSelection("return cents / 100 + \".\" + fraction + \" €\";");
    }

    @Test
    void altGrDeadKeysAndInputMethodsTypeAndRunNoCommand() {
        user.openAt(PERCENT + ":12");
        user.press("END");
        user.awaitText("12:");
        user.await("the line's end", () -> user.afterTheCaret().startsWith("\n"));

        user.settle();
        SwingUtilities.invokeLater(() -> {
            JTextArea editor = user.editor();
            int altGr = InputEvent.CTRL_DOWN_MASK | InputEvent.ALT_DOWN_MASK | InputEvent.ALT_GRAPH_DOWN_MASK;
            editor.dispatchEvent(new KeyEvent(editor, KeyEvent.KEY_PRESSED, 0, altGr, KeyEvent.VK_Q, '@'));
            editor.dispatchEvent(new KeyEvent(editor, KeyEvent.KEY_TYPED, 0, altGr, KeyEvent.VK_UNDEFINED, '@'));
            editor.dispatchEvent(new KeyEvent(editor, KeyEvent.KEY_TYPED, 0, 0, KeyEvent.VK_UNDEFINED, 'é'));
            editor.dispatchEvent(new InputMethodEvent(
                    editor,
                    InputMethodEvent.INPUT_METHOD_TEXT_CHANGED,
                    new AttributedString("にほ").getIterator(),
                    0,
                    null,
                    null));
            editor.dispatchEvent(new InputMethodEvent(
                    editor,
                    InputMethodEvent.INPUT_METHOD_TEXT_CHANGED,
                    new AttributedString("日本😀").getIterator(),
                    4,
                    null,
                    null));
        });
        user.awaitText("日本");
        user.press("LEFT");
        user.type("!");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("round", "round@é日本!😀"));
    }

    @Test
    void aMethodOfTenThousandLinesAndALineOfAMegabyteStayEditable() throws IOException {
        String text = "class Big {\n    void tall(int n) {\n" + "        n += f(n, 1);\n".repeat(10_000)
                + "    }\n\n    int[] wide = {" + "1234, 5678, ".repeat(90_000) + "0};\n}\n";
        user.write("Big.java", text);
        user.openAt("Big.java:5002");
        user.type("n--;\n");
        user.press("alt PAGE_DOWN", "END", "LEFT", "LEFT");
        user.type("7");
        user.press("ctrl S");
        int at = text.indexOf("n += ") + 4_999 * "        n += f(n, 1);\n".length();
        user.awaitFile(
                "Big.java", (text.substring(0, at) + "n--;\n        " + text.substring(at)).replace("0};", "07};"));
    }
}
