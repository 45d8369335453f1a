package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.Point;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JList;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;

class PanelsTest extends WindowTestBase {
    @Test
    void theTreeFindsRevealsAndDragsToASheet() {
        user.makeSheet("Work", "Percent#off");
        user.openSheet("Work");
        JTree tree = onSwing(() -> user.all(JTree.class).get(0));
        user.press("alt shift 1");
        user.await("the field", () -> "off".equals(String.valueOf(tree.getLastSelectedPathComponent())));
        user.type("money");
        user.await("the method", () -> "money(int)".equals(String.valueOf(tree.getLastSelectedPathComponent())));
        Point below = user.placeOf("int off");
        Point line = onSwing(() -> {
            Rectangle row = tree.getPathBounds(tree.getSelectionPath());
            return new Point(tree.getLocationOnScreen().x + row.x + 30, tree.getLocationOnScreen().y + row.y + 10);
        });
        user.drag(line, new Point(below.x, below.y + 200));
        user.awaitSheet("Work", "off", "money");
    }

    @Test
    void contextAndProblemsFollowTheCaretAndTheDrafts() {
        user.openAt(PERCENT + ":12");
        user.type("Math.abs(cents, 1);");
        user.press("HOME", "RIGHT");
        user.awaitText("class Math");
        user.press("alt 9");
        user.awaitText(" no suitable method found for abs");
        user.press("alt 9", "END", "ENTER");
        user.awaitCaretIn("Math.abs");
        user.run("revert-draft");
        user.awaitText("No errors.");
        user.workbench().goTo(new NavigationTarget(CART + ":26", null));
        user.awaitText(" Callers 1");
        user.workbench().goTo(new NavigationTarget(PERCENT + ":12", null));
        user.awaitText(" Through a supertype 1");
        user.awaitText(" Overrides 1");
        user.press("ctrl shift F");
        user.type("name:money\n");
        user.awaitText("1 result");
        user.run("all as headers");
        user.click(user.placeOf("String money"));
        user.awaitText(" Cart.money(int)");
        user.awaitText(" Callers 0");
    }

    @Test
    void callersThatAreOnlyGuessesAreCountedApart() throws IOException {
        user.write(
                WindowDriver.SHOP + "Far.java",
                "package shop;\nclass Far {\n    int sum(far.Bag bag) { return bag.total(); }\n}\n");
        user.openAt(CART + ":26");
        user.awaitText(" Callers 1, and 1 by name");
    }

    @Test
    void aTaskIsListedAndCancelled() throws IOException {
        user.write(WindowDriver.SETTINGS + "/sheets/.sheetsrc", "command build sleep 600\n");
        user.openAt(CART + ":26");
        user.press("F9");
        user.awaitText("Running build…");
        user.run("focus-tasks");
        user.click("Cancel");
        user.awaitText("Nothing is running");
        user.press("alt 7");
        user.awaitText("build was stopped");
    }

    @Test
    void aSheetIsPrintedOnPages() throws IOException {
        user.write(
                "Long.java",
                IntStream.range(0, 120)
                        .mapToObj(n -> "    int field" + n + ";\n")
                        .collect(Collectors.joining("", "class Long {\n", "}\n")));
        user.openAt("Long.java:1");
        user.run("print-to-file");
        user.click("Save");
        user.awaitText("Printed to");
        assertThat(user.file("../sheet.ps").lines().filter(line -> line.startsWith("%%Page:")))
                .hasSize(3);
    }

    @Test
    void theFirstOpeningMakesAStartSheetOnceAndTheWelcomeScreenLeadsBack() throws Exception {
        user.write(WindowDriver.MEMORY, "");
        user.open(new NavigationTarget(null, null));
        user.awaitText("Ctrl+Shift+P finds every other command");
        user.awaitSheet("To do", "apply");
        user.run("delete-sheet");
        user.click("Delete");
        user.restart();
        user.open(new NavigationTarget(null, null));
        user.awaitText("Gather the methods");
        assertThat(user.<Integer>read(snapshot -> snapshot.sheets().size())).isEqualTo(3);
        Path root = user.project().root();
        user.restart();

        var chosen =
                CompletableFuture.supplyAsync(() -> ProjectChooserWindow.ask(root.getParent(), user.environment()));
        user.adoptFrame();
        user.awaitText(" " + root);
        user.press("ENTER");
        assertThat(chosen.get(30, TimeUnit.SECONDS)).contains(root);
    }

    @Test
    void contentsKeepsTheCaretsMemberInViewWhenItShrinks() {
        user.openAt("Cart#money");
        JList<?> contents = onSwing(() -> user.all(JList.class).stream()
                .filter(list -> "Contents".equals(list.getAccessibleContext().getAccessibleName()))
                .findFirst()
                .orElseThrow());
        user.await("the member", () -> contents.getSelectedIndex() > 4);
        SwingUtilities.invokeLater(() -> user.frame().setSize(1000, 400));
        user.await("a short list", () -> contents.getVisibleRect().height < 150);
        user.await("the member in view", () -> contents.getLastVisibleIndex() >= contents.getSelectedIndex());
    }

    @Test
    void contentsFollowsMembersThatAnotherProgramAddsAndDeletes() throws IOException {
        user.openAt(WindowDriver.CART + ":26");
        user.type("final ");
        user.await("the contents", () -> contentsSize() > 0);
        int members = onSwing(this::contentsSize);
        for (int added = 1; added <= 3; added++) {
            int expected = members + added;
            String fields = IntStream.range(0, added)
                    .mapToObj(n -> "    int spare" + n + ";\n\n")
                    .collect(Collectors.joining());
            user.write(WindowDriver.CART, cart.replace("    record Line", fields + "    record Line"));
            user.await(expected + " in the contents", () -> contentsSize() == expected);
        }
        user.write(WindowDriver.CART, cart);
        user.await("the first contents again", () -> contentsSize() == members);
    }

    private int contentsSize() {
        return user.all(JList.class).stream()
                .filter(list -> "Contents".equals(list.getAccessibleContext().getAccessibleName()))
                .mapToInt(list -> list.getModel().getSize())
                .sum();
    }

    @Test
    void aMemberSpelledExactlyComesBeforeAClassThatDiffersInCase() throws IOException {
        user.write(
                WindowDriver.CART, cart.replace("    record Line", "    int line() { return 77; }\n\n    record Line"));
        user.openAt(WindowDriver.CART + ":26");
        user.press("ctrl P");
        user.type("Cart.line\n");
        user.awaitCaretIn("return 77;");
    }
}
