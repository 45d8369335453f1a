package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JDialog;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Transaction;

class DockingTest extends WindowTestBase {
    @Test
    void draggingATabSplitsStacksAndKeepsSheetsInTheCentre() {
        openBoth();
        Rectangle centre = user.stack("Cart.java");
        user.drag(user.tab("Percent.java"), new Point(centre.x + centre.width - 60, centre.y + 400));
        user.awaitStacks("Cart.java", "Percent.java");
        assertThat(user.stack("Percent.java").width).isBetween(centre.width / 2 - 10, centre.width / 2 + 10);
        user.awaitCaretIn("this.off");

        Point alone = user.tab("Percent.java");
        user.drag(alone, new Point(alone.x + 60, alone.y + 300));
        Point row = user.tab("Cart.java");
        user.drag(user.tab("Percent.java"), new Point(row.x + 200, row.y));
        user.awaitStacks("Cart.java, Percent.java");

        user.drag(user.tab("Contents"), user.tab("Projects"));
        user.await(
                "one stack", () -> user.stacks().stream().anyMatch(stack -> stack.matches("(Projects|Contents), .*")));
        user.drag(user.tab("Percent.java"), user.tab("Drafts"));
        user.awaitStacks("Drafts, Problems");
    }

    @Test
    void aPartIsMaximizedMinimizedFloatedAndClosedAndReturnsToItsPlace() {
        openBoth();
        Rectangle right = user.stack("Context");
        user.press("alt shift M");
        user.await("one stack", () -> user.stacks().equals(List.of("Cart.java, Percent.java")));
        user.click("Restore");
        user.awaitStacks("Projects");

        user.press("alt 3", "shift ESCAPE");
        user.await("no attributes", () -> !user.stacks().toString().contains("Attributes"));
        user.awaitCaretIn("this.off");
        user.click("Restore History");
        user.awaitStacks("Context, Attributes, History");
        user.press("alt shift U");
        user.await("a window", () -> user.all(JDialog.class).size() == 1);
        user.awaitStacks("Context, Attributes", "History");
        user.click("Dock");
        user.awaitStacks("Context, Attributes, History");
        user.awaitFocus();
        user.press("alt 2", "ctrl W", "alt 1", "ctrl W");
        user.await("no left panels", () -> !user.stacks().toString().matches(".*(Projects|Contents).*"));
        assertThat(user.stack("Context").width).isBetween(right.width - 2, right.width + 2);
        user.press("alt 2", "alt 1");
        assertThat(user.stack("Projects").y).isLessThan(user.stack("Contents").y);

        onSwing(() -> {
            user.frame().setSize(1000, 700);
            return null;
        });
        user.await("a smaller window", () -> user.frame().getContentPane().getWidth() <= 1000);
        assertThat(user.stack("Context").width).isBetween(right.width - 2, right.width + 2);
    }

    @Test
    void aSheetIsEditedTwiceAndFloatingAndAClosedTabComesBackWhereItWas() {
        openBoth();
        user.press("alt shift D");
        user.awaitStacks("Cart.java, Percent.java", "Percent.java");
        user.awaitCaretIn("this.off");
        user.press("END");
        user.type(" // twice");
        user.await(
                "both",
                () -> user.texts().stream()
                                .filter(text -> text.contains("// twice"))
                                .count()
                        == 2);
        user.press("ctrl W");
        user.await("one stack", () -> !user.stacks().contains("Percent.java"));
        user.press("ctrl shift T");
        user.awaitStacks("Cart.java, Percent.java", "Percent.java");

        user.press("alt shift U");
        user.await(
                "the caret in a window",
                () -> user.editor() != null && SwingUtilities.getWindowAncestor(user.editor()) instanceof JDialog);
        user.press("alt shift S");
        user.await(
                "the dialog, uncovered",
                () -> user.texts().contains("font-size")
                        && user.all(JDialog.class).isEmpty());
        user.awaitFocus();
        user.settle();
        user.press("ESCAPE");
        user.awaitCaretIn("// twice");
        user.type("!");
        user.run("commit");
        user.awaitFile(PERCENT, percent.replace("= off;", "= off; // twice!"));
    }

    @Test
    void queriesShareATabUntilItIsEditedAndBackRetracesTheJumps() {
        openBoth();
        user.press("ctrl shift F");
        user.type("name:money\n");
        user.awaitStacks("Cart.java, Percent.java, name:money");
        user.press("ctrl shift F");
        user.type("name:changes\n");
        user.awaitStacks("Cart.java, Percent.java, name:changes");
        user.press("DOWN");
        user.type("final ");
        user.press("ctrl shift F");
        user.type("name:off\n");
        user.awaitStacks("Cart.java, Percent.java, name:changes, name:off");

        user.press("DOWN");
        user.awaitCaretIn("int off;");
        user.press("alt LEFT", "alt LEFT", "alt LEFT");
        user.awaitCaretIn("int sum");
        user.press("alt RIGHT");
        user.awaitCaretIn("this.off");
    }

    @Test
    void perspectivesAreSwitchedSavedResetAndDeletedAndCloseNoSheet() {
        openBoth();
        user.run("perspective-review");
        user.awaitStacks("Contents, Projects", "Problems, Build", "Cart.java, Percent.java");
        user.press("alt 5", "ctrl W");
        user.run("save-perspective");
        user.type("Mine <b>\n");
        user.run("perspective-diagram");
        user.await("only the tree", () -> user.stacks().size() == 2);
        user.run("switch-perspective");
        user.type("Mine\n");
        user.awaitStacks("Contents, Projects", "Cart.java, Percent.java");
        assertThat(user.stacks()).doesNotContain("Drafts");
        user.run("delete-perspective");
        user.press("ENTER");
        user.awaitStacks("Projects", "Contents");
        user.run("perspective-review");
        user.run("reset-perspective");
        user.awaitStacks("Contents, Projects", "Drafts", "Cart.java, Percent.java");
    }

    @Test
    void theSessionReturnsDespiteADeletedSheetAnUnknownPanelAndAVanishedMonitor() throws IOException {
        user.write(
                "Long.java",
                IntStream.range(0, 200)
                        .mapToObj(n -> "    int field" + n + ";\n")
                        .collect(Collectors.joining("", "class Long {\n", "}\n")));
        user.makeSheet("Doomed", "Cart#money");
        user.openSheet("Doomed");
        user.workbench().goTo(new NavigationTarget("Long.java:150", null));
        user.awaitCaretIn("field148");
        user.press("END", "LEFT", "alt shift D", "alt 3", "shift ESCAPE");
        user.awaitStacks("Doomed, Long.java", "Long.java");
        user.await("no attributes", () -> !user.stacks().toString().contains("Attributes"));
        user.awaitCaretIn("field148");
        int y = onSwing(
                () -> user.editor().getLocationOnScreen().y - user.frame().getY());
        user.restart();
        user.project()
                .apply(Transaction.of(
                        "Delete",
                        new Change.DeleteSheet(
                                user.read(snapshot -> snapshot.sheet("Doomed").id()))));
        user.write(
                WindowDriver.MEMORY,
                user.file(WindowDriver.MEMORY)
                        .replace("*projects", "*projects plugin")
                        .replaceFirst("session.frame=\\d+", "session.frame=9000"));

        user.open(new NavigationTarget(null, null));
        user.awaitCaretIn("field148");
        assertThat(user.stacks())
                .containsExactlyInAnyOrder("Projects", "Contents", "Long.java", "Long.java", "Drafts, Problems");
        assertThat(onSwing(() -> user.afterTheCaret())).startsWith(";\n    int field149");
        assertThat(onSwing(() ->
                        user.editor().getLocationOnScreen().y - user.frame().getY()))
                .isEqualTo(y);
        assertThat(onSwing(user.frame()::getX)).isLessThan(1000);

        user.restart();
        user.write(WindowDriver.MEMORY, user.file(WindowDriver.MEMORY).replace("[", "{"));
        user.open(new NavigationTarget(null, null));
        user.awaitStacks("Context, Attributes, History", "Long.java, Long.java");
    }

    private void openBoth() {
        user.openAt(CART + ":26");
        user.tab("Cart.java");
        user.workbench().goTo(new NavigationTarget(PERCENT + ":7", null));
        user.awaitCaretIn("this.off");
    }
}
