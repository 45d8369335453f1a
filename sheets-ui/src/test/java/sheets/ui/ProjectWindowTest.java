package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.onSwing;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.JLabel;
import javax.swing.JTree;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.Test;
import sheets.core.model.Refusal;

class ProjectWindowTest extends WindowTestBase {

    @Test
    void theWindowShowsBeforeTheProjectOpensAndThenShowsItsRefusal() {
        var mayAnswer = new CompletableFuture<Void>();
        user.show(
                warnings -> {
                    mayAnswer.join();
                    throw new Refusal("The store is too new.");
                },
                new NavigationTarget(null, null));
        user.awaitText("Opening");
        mayAnswer.complete(null);
        user.awaitText("The store is too new.");
    }

    @Test
    void aWarningReplacesAnOlderOneWithTheSameRemedy() {
        CompletableFuture<Consumer<String>> warn = new CompletableFuture<>();
        user.show(
                warnings -> {
                    warn.complete(warnings);
                    return user.project();
                },
                new NavigationTarget(CART + ":26", null));
        user.awaitCaretIn("int sum");
        warn.join().accept("The disk is nearly full.");
        warn.join().accept("Two libraries are missing. Run `sheets trust`.");
        user.awaitText("Two libraries");
        warn.join().accept("One library is missing. Run `sheets trust`.");

        user.awaitText("One library");
        user.awaitText("The disk is nearly full.");
        user.awaitNoText("Two libraries");
    }

    @Test
    void theProfileBindsKeysAndItsMistakesAreShown() throws IOException {
        user.write(".sheetsrc", user.file(".sheetsrc") + "bind F9 commit\nbind F8 dark-theme\nbind F7 comit\n");
        user.openAt(CART + ":26");
        user.awaitText("There is no command comit. Did you mean commit?");
        assertThat(onSwing(user::texts).toString()).containsOnlyOnce("There is no command");
        user.type("final ");
        user.press("F8", "F9");
        user.awaitFile(CART, cart.replace("int sum", "final int sum"));
        assertThat(onSwing(() -> user.paper().getRed())).isLessThan(64);
    }

    @Test
    void goingSomewhereTellsNamesakesApartByPackageOrPath() throws IOException {
        for (String part : List.of("api", "impl", "legacy")) {
            user.write(
                    "src/main/java/shop/" + part + "/model/Price.java",
                    "package shop." + part + ".model;\n\nclass Price { /* of " + part + " */ }\n");
        }
        user.write("a/notes.txt", "below\n");
        user.write("notes.txt", "at the root\n");
        user.openAt(CART + ":1");
        for (String part : List.of("legacy", "api", "impl")) {
            user.press("ctrl P");
            user.type("shop." + part + ".model.Price");
            user.press("ENTER");
            user.awaitCaretIn("of " + part);
        }
        user.press("ctrl P");
        user.type("notes.txt");
        user.press("ENTER");
        user.awaitCaretIn("at the root");
    }

    @Test
    void backFromANewEmptySheetReturnsToTheCode() {
        user.openAt("Checkout#pay");
        user.press("ctrl N");
        user.type("Bug");
        user.press("ENTER");
        user.awaitText("Bug");
        user.awaitSheet("Bug");
        user.press("alt LEFT", "ctrl K");
        user.awaitSheet("Bug", "pay");
    }

    @Test
    void theTreeJoinsFoldersAndOpensAClassAlone() {
        user.open(new NavigationTarget(null, null));
        JTree tree = onSwing(() -> user.all(JTree.class).get(0));
        Supplier<List<String>> lines = () -> IntStream.range(0, tree.getRowCount())
                .mapToObj(row -> tree.getPathForRow(row).getLastPathComponent().toString())
                .toList();
        user.await(
                "the sources", () -> lines.get().containsAll(List.of("Sheets", "src/main/java/shop", "Percent.java")));
        user.press("alt 1");
        user.type("Per");
        user.press("RIGHT");
        user.await("the members", () -> lines.get().contains("apply(int)"));
        user.press("DOWN", "ENTER");
        user.awaitCaretIn("public class Percent");
        assertThat(onSwing(user::texts)).noneMatch(text -> text.contains("package shop"));
    }

    @Test
    void anUnexpectedFailureIsShownAndCostsNoDraft() {
        user.openAt(CART + ":26");
        user.type("final ");
        SwingUtilities.invokeLater(() -> {
            throw new IllegalStateException("thrown on purpose by a test");
        });
        user.awaitText("Something went wrong");
        user.click(onSwing(() -> user.all(JLabel.class).stream()
                .filter(label -> "Something went wrong".equals(label.getText()))
                .findFirst()
                .orElseThrow()
                .getLocationOnScreen()));
        user.awaitText("thrown on purpose");
        assertThat(user.file(".sheets/window.log")).contains("at sheets.ui.ProjectWindowTest");
        user.press("ctrl W");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("int sum", "final int sum"));
    }
}
