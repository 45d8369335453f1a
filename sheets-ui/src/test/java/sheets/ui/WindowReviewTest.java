package sheets.ui;

import java.awt.Component;
import java.awt.Point;
import java.awt.image.BufferedImage;
import java.util.stream.IntStream;
import javax.swing.JTextField;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.project.profile.TrustedProjects;
import sheets.ui.editor.row.BlamePainter;
import sheets.ui.editor.row.SheetRowComponent;
import sheets.ui.look.ThemeColor;

class WindowReviewTest extends WindowTestBase {
    private String changed;

    @BeforeEach
    void changeABranch() throws Exception {
        user.write(WindowDriver.SHOP + "Old.java", "class Old {\n    int forgotten;\n}\n");
        user.git("init", "-q", "-b", "main");
        user.git("add", ".");
        user.git("commit", "-qm", "Open the shop");
        user.git("switch", "-qc", "topic");
        changed = cart.replace("sum = 0", "sum = 7");
        user.write(WindowDriver.CART, changed);
        user.git("rm", "-q", WindowDriver.SHOP + "Old.java");
        user.open(new NavigationTarget(null, null));
    }

    @Test
    void aChangeShowsBothSidesAndAMarkLapsesWhenItIsEdited() {
        user.press("ctrl shift G");
        user.awaitCaretIn("int sum = 0;\n    int sum = 7;");
        user.awaitText("2 changes since main");
        user.press("ctrl ENTER");
        user.awaitCaretIn("int forgotten;");
        user.press("ctrl ENTER");
        user.awaitText("all reviewed");
        user.awaitNoText("int sum = 7");

        user.editElsewhere("Cart#total", "sum = 7", "sum = 8");
        user.awaitText("1 to review");
        user.awaitText("int sum = 8");
    }

    @Test
    void undoTakesAMarkBack() {
        user.press("ctrl shift G");
        user.awaitCaretIn("int sum = 7;");
        user.press("ctrl ENTER");
        user.awaitText("1 to review");
        user.press("ctrl Z");
        user.awaitText("2 to review");
    }

    @Test
    void aChangeIsEditedOnTheLineOfTheCaret() {
        user.press("ctrl shift G");
        user.awaitCaretIn("int sum = 7;");
        user.press("ctrl E");
        user.type("final ");
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, changed.replace("int sum", "final int sum"));
        user.press("ctrl E");
        user.awaitCaretIn("int sum = 0;\n    final int sum = 7;");
    }

    @Test
    void anUnknownRefIsExplainedAndAnotherCanBeTried() {
        user.press("ctrl shift G");
        user.awaitCaretIn("int sum = 7;");
        user.press("ctrl shift G");
        user.type("mian\n");
        user.awaitNoText("int sum = 7;");
        user.await("the ref's field", () -> user.frame().getFocusOwner() instanceof JTextField);
        user.type("HEAD\n");
        user.awaitText("2 changes since HEAD");

        user.restart();
        user.open(new NavigationTarget(null, null));
        user.awaitText("2 changes since HEAD");
        user.await(
                "the ref in its field",
                () -> user.all(JTextField.class).stream()
                        .anyMatch(field -> field.getText().equals("HEAD")));
    }

    @Test
    void anotherRefShowsItsOwnDiffOfTheSameFragment() throws Exception {
        user.git("commit", "-qam", "Start at seven");
        user.write(WindowDriver.CART, changed.replace("sum = 7", "sum = 8"));
        user.press("F5", "ctrl shift G");
        user.awaitCaretIn("int sum = 0;\n    int sum = 8;");
        user.press("ctrl shift G");
        user.type("HEAD\n");
        user.awaitCaretIn("int sum = 7;\n    int sum = 8;");
    }

    @Test
    void theSidebarMarksWhatDiffersFromHeadUntilItIsCommitted() throws Exception {
        user.workbench().goTo(new NavigationTarget("Cart#total", null));
        user.awaitCaretIn("int sum = 7;");
        user.await("a mark", this::showsModifiedMark);
        user.git("commit", "-qam", "Start at seven");
        user.await("no mark", () -> !showsModifiedMark());
        user.press("alt 3");
        user.awaitText("Start at seven");
    }

    @Test
    void aCommitAppearsInTheGutterAndInTheHistoryWithItsDiff() throws Exception {
        user.workbench().goTo(new NavigationTarget("Cart#total", null));
        user.awaitCaretIn("int sum = 7;");
        user.run("Git Blame");
        user.awaitCaretIn("int sum = 7;");
        user.await("an uncommitted line", () -> blameOfTheThirdLine().contains("not committed"));
        user.git("commit", "-qam", "Start at seven", "--date=2090-01-01T00:00:00Z");
        user.await("its commit", () -> blameOfTheThirdLine().endsWith("Start at seven"));

        user.press("alt 4");
        user.awaitText("Start at seven");
        user.press("HOME", "DOWN", "ENTER");
        user.awaitText("-        int sum = 0;\n+        int sum = 7;");
    }

    private String blameOfTheThirdLine() {
        return user.all(SheetRowComponent.class).stream()
                .filter(row -> row.row().text().contains("int sum = 7;"))
                .findFirst()
                .flatMap(row -> BlamePainter.tooltipAt(
                        row,
                        new Point(
                                100,
                                row.placed().textTop()
                                        + row.placed().textHeight()
                                                * 5
                                                / (2 * row.row().lineCount()))))
                .orElse("");
    }

    private boolean showsModifiedMark() {
        Component row = user.editor().getParent().getParent();
        var image = new BufferedImage(user.editor().getParent().getX(), row.getHeight(), BufferedImage.TYPE_INT_RGB);
        row.paint(image.getGraphics());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return IntStream.of(pixels)
                .anyMatch(pixel -> pixel == ThemeColor.ACCENT.color().getRGB());
    }

    @Test
    void aChangeIsRolledBackUndoneStagedAndCommitted() throws Exception {
        user.git("config", "user.name", "Ada");
        user.git("config", "user.email", "a@b.c");
        user.git("reset", "-q");
        user.press("alt K");
        user.awaitText("2 changes since HEAD, 0 staged");
        user.type("Start at seven");
        user.press("ESCAPE");
        user.awaitCaretIn("int sum = 7;");
        user.press("ctrl alt Z");
        user.awaitFile(WindowDriver.CART, cart);
        user.awaitText("1 change since HEAD");
        user.press("ctrl Z");
        user.awaitFile(WindowDriver.CART, changed);
        user.awaitText("2 changes since HEAD");
        user.press("ctrl HOME");
        user.awaitCaretIn("int sum = 7;");
        user.press("alt I");
        user.awaitText("1 staged");

        user.press("alt K", "ctrl ENTER");
        user.awaitText("is not trusted");
        TrustedProjects.set(user.project().root(), user.project().tree().environment(), true);
        user.press("ctrl ENTER");
        user.awaitText("Committed: Start at seven");
        user.awaitText("since HEAD, 0 staged");
        user.awaitNoText("int sum = 7;");
    }
}
