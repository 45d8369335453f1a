package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.InputRobot.onSwing;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.CHECKOUT;

import java.awt.Point;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Keys that follow a click, a question to the compiler or a query, before that has taken effect. */
class TypeAheadTest extends WindowTestBase {

    @Test
    void enterTakesTheFirstFix() {
        user.openAt(CART + ":30");
        user.type("sum += fee(); ");
        user.settle();

        user.inOneBurst(() -> user.press("alt ENTER", "ENTER", "ctrl S"));

        user.awaitFile(CART, cart.replace("return sum;\n    }\n", """
                sum += fee(); return sum;
                    }

                    private int fee() {
                        throw new UnsupportedOperationException("Not written yet");
                    }
                """));
    }

    @Test
    void enterTakesTheFirstCompletion() {
        user.openAt(CART + ":30");
        user.type("isUnt");
        user.settle();

        user.awaitText(" isUntouched() boolean");
        user.robot.delay(200);
        user.inOneBurst(() -> {
            user.press("ENTER");
            user.type("; ");
            user.press("ctrl S");
        });

        user.awaitFile(CART, cart.replace("return sum;", "isUntouched(); return sum;"));
    }

    @Test
    void typingReachesTheDefinition() {
        user.openAt(CHECKOUT + ":21");
        user.press("END", "LEFT", "LEFT", "LEFT", "LEFT", "LEFT");
        user.settle();

        user.inOneBurst(() -> {
            user.press("F12");
            user.type("sub");
        });

        user.awaitCaretIn("int subtotal()");
    }

    @Test
    void typingStaysWhereItIsWhileTheNextErrorIsSought() throws IOException {
        user.write(CART, cart.replace("return sum", "return um"));
        user.openAt(CART + ":26");
        user.inOneBurst(() -> user.press("shift F8", "7"));
        user.settle();
        // If the error is known already, the caret moves before the key. It never moves after it.
        assertThat(onSwing(user::caretRow))
                .contains("7" + onSwing(user::afterTheCaret).substring(0, 3));
    }

    @Test
    void typingReachesTheFragmentThatWasJustClicked() {
        user.makeSheet("Work", "Cart#total", "Percent#apply");
        user.openSheet("Work");
        Point inApply = user.placeOf("return cents");

        user.inOneBurst(() -> {
            user.click(inApply);
            user.type(";; ");
            user.press("ctrl S");
        });

        user.awaitFile(WindowDriver.PERCENT, percent.replace("return cents", ";; return cents"));
        user.awaitFile(CART, cart);
    }

    @Test
    void downReachesTheFirstResultOfAQueryThatIsRunning() {
        user.openAt(CART + ":30");
        user.press("ctrl shift F");
        user.type("name:changes");
        user.settle();

        user.inOneBurst(() -> {
            user.press("ENTER", "DOWN");
            user.type("final ");
        });

        user.awaitCaretIn("final private int changes");
    }

    @Test
    void downPassesOverTheResultsOfTheQueryBefore() {
        user.openAt(CART + ":30");
        user.press("ctrl shift F");
        user.type("name:changes\n");
        user.awaitText("1 result");
        user.press("ctrl A");
        user.type("callers:Cart#total name:pay");
        user.settle();

        user.inOneBurst(() -> {
            user.press("ENTER", "DOWN");
            user.type("final ");
        });

        user.awaitCaretIn("final int pay(");
    }
}
