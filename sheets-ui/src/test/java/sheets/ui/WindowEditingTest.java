package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.SHOP;

import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;

class WindowEditingTest extends WindowTestBase {

    @Test
    void keysTypedRightUpToAndPastACommitAllArrive() {
        user.openAt(CART + ":26");
        assertThat(user.frame().getTitle()).endsWith(" – Sheets");
        user.press("END");
        user.type(" // in");
        user.press("ctrl S");
        user.type(" cents");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("int sum = 0;", "int sum = 0; // in cents"));
        user.await("no drafts", () -> user.project().drafts().all().isEmpty());
    }

    @Test
    void theHeadAndAMemberAreCommittedTogether() {
        user.openAt(PERCENT + ":3");
        user.type("/** Off. */\n");
        user.press("DOWN", "END");
        user.type(" // percent");
        user.press("ctrl END", "LEFT");
        user.type(" // end");
        user.press("ctrl S");
        user.awaitFile(
                PERCENT,
                percent.replace("public class", "/** Off. */\npublic class")
                        .replace("int off;", "int off; // percent")
                        .replace("\n}\n", "\n} // end\n"));
    }

    @Test
    void aRefusedHeadBlocksNoMemberAndCanStillBeCommittedAfterIt() {
        user.openAt(PERCENT + ":3");
        user.type("class ");
        user.press("DOWN", "END");
        user.type(" // percent");
        user.press("ctrl S");
        String withMember = percent.replace("int off;", "int off; // percent");
        user.awaitFile(PERCENT, withMember);
        user.click("Save Anyway");
        user.awaitFile(PERCENT, withMember.replace("public class", "class public class"));
    }

    @Test
    void enterAndTabIndentInTheFilesOwnStyle() throws IOException {
        user.write(SHOP + "Tabs.java", "class Tabs {\r\n\tvoid f() {\r\n \r\n\t}\r\n}\r\n");
        user.openAt(SHOP + "Tabs.java:2");
        user.press("END");
        user.type("\nif (true) {\nf();\n}\n");
        user.press("TAB");
        user.type("// x");
        user.press("ctrl S");
        user.awaitFile(
                SHOP + "Tabs.java",
                "class Tabs {\r\n\tvoid f() {\r\n\t\tif (true) {\r\n\t\t\tf();\r\n\t\t}\r\n\t\t\t// x\r\n \r\n\t}\r\n}\r\n");
    }

    @Test
    void aSecondMethodSplitsOffAndTakesTheCaretWithIt() {
        user.openAt(PERCENT + ":8");
        user.press("END");
        user.type("\n\nint zero;");
        user.press("ctrl S");
        user.type(" // none");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("off;\n    }\n", "off;\n    }\n\n    int zero; // none\n"));
    }

    @Test
    void undoAndRevertTakeADraftBack() {
        user.openAt(CART + ":26");
        user.type("final ");
        user.awaitText("1 draft");
        user.press("ctrl Z");
        user.await("no drafts", () -> user.project().drafts().all().isEmpty());
        user.press("ctrl shift Z");
        user.awaitCaretIn("final int sum");
        user.click("File");
        user.click("Revert Draft");
        user.await("the old text", () -> user.texts().stream().noneMatch(text -> text.contains("final int sum")));
        assertThat(user.project().drafts().all()).isEmpty();
    }

    @Test
    void draftsComeBackAfterARestart() {
        user.openAt(PERCENT + ":3");
        user.type("final ");
        user.press("DOWN", "END");
        user.type(" // percent");
        user.awaitCaretIn("// percent");
        user.restart();
        assertThat(user.file(PERCENT)).isEqualTo(percent);

        user.openAt(PERCENT + ":4");
        user.awaitCaretIn("// percent");
        user.awaitText("final public class");
        user.press("ctrl S");
        user.awaitFile(
                PERCENT,
                percent.replace("public class", "final public class").replace("int off;", "int off; // percent"));
    }

    @Test
    void anOutsideChangeElsewhereKeepsTheCaretAndBothDrafts() throws IOException {
        user.openAt(CART + ":7");
        user.type("final ");
        user.awaitCaretIn("final public class");
        user.workbench().goTo(new NavigationTarget(CART + ":26", null));
        user.awaitCaretIn("int sum");
        user.type("final ");
        user.awaitText("2 drafts");
        String outside = cart.replace("add(item, 1);", "// one\n        add(item, 1);");
        user.write(CART, outside);
        user.press("F5");
        user.awaitText("// one");
        user.type("/**/");
        user.press("ctrl S");
        user.awaitFile(
                CART, outside.replace("public class", "final public class").replace("int sum", "final /**/int sum"));
    }

    @Test
    void aClashIsOverwrittenOnlyWhenAsked() throws IOException {
        user.openAt(CART + ":26");
        user.type("final ");
        user.awaitText("1 draft");
        String outside = cart.replace("sum = 0", "sum = 7");
        user.write(CART, outside);
        user.press("ctrl S");
        user.awaitText("changed elsewhere");
        assertThat(user.file(CART)).isEqualTo(outside);
        user.click("Overwrite");
        user.awaitFile(CART, cart.replace("int sum", "final int sum"));
    }

    @Test
    void theEndOfALongLineComesIntoView() throws IOException {
        user.write(SHOP + "Wide.java", "class Wide {\n    int a; // " + "wide ".repeat(200) + "\n}\n");
        user.openAt(SHOP + "Wide.java:2");
        user.press("END");
        user.await("the caret to show", () -> {
            JTextArea editor = user.editor();
            Rectangle shown = editor.getVisibleRect();
            return shown.x > 0
                    && editor.viewToModel2D(new Point(shown.x + shown.width, 1)) == editor.getCaretPosition();
        });
    }
}
