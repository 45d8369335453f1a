package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.onSwing;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JScrollBar;
import javax.swing.JTextField;
import javax.swing.JTree;
import javax.swing.text.JTextComponent;
import org.junit.jupiter.api.Test;
import sheets.core.command.Command;
import sheets.core.command.CommandProvider;

class DialogsTest extends WindowTestBase {
    private static final String PROFILE = WindowDriver.SETTINGS + "/sheets/.sheetsrc";

    @Test
    void aQueryIsBuiltFromPanelsThatStayInStepWithItsText() {
        user.makeSheet("Work", "Cart#money");
        user.openAt(CART + ":26");
        user.press("alt shift Q");
        user.type("ki");
        user.awaitText(" kind: KIND");
        user.type("\tmethod");
        user.awaitText(" kind method");
        user.type(" \tt\ncents /");
        user.awaitText("kind:method text:\"cents /\"");
        user.awaitText("1 result");
        user.press("alt N");
        user.awaitText("kind:method not text:\"cents /\"");
        user.press("alt N");
        user.click("Keep as Live Sheet…");
        user.type("Dividing\n");
        user.awaitSheet("Dividing", "money");

        user.press("alt shift Q");
        user.type("kind:method at:Percent#app");
        user.await(
                "the completion",
                () -> user.texts().stream().anyMatch(text -> text.startsWith(" shop.Percent#apply(int)")));
        user.await(
                "the mistake",
                () -> Stream.of(user.all(JTextField.class)
                                .get(0)
                                .getHighlighter()
                                .getHighlights())
                        .anyMatch(mark -> mark.getStartOffset() == "kind:method at:".length()));
        user.press("TAB");
        user.awaitText("1 result");
        onSwing(() -> {
            user.all(JComboBox.class).get(0).setSelectedIndex(1);
            return null;
        });
        user.press("ENTER");
        user.awaitSheet("Work", "money", "apply");
        user.press("ctrl shift F", "UP");
        user.awaitText("kind:method at:shop.Percent#apply(int)");
    }

    @Test
    void theHistoryShowsEachStepAndUndoesBackToOneAndAnEditionIsRestored() {
        user.editElsewhere("Cart#total", "int sum", "long sum");
        user.editElsewhere("Percent#apply", "round", "round up");
        user.editElsewhere("Cart#total", "long sum", "var sum");
        user.openAt(CART + ":26");
        user.press("alt shift H");
        user.awaitText("-        long sum = 0;\n+        var sum = 0;");
        user.press("DOWN");
        user.awaitText("// TODO round up");
        user.press("ENTER");
        user.awaitText("Undo 2 steps");
        user.click("Undo");
        user.awaitFile(PERCENT, percent);
        user.awaitFile(CART, cart.replace("int sum", "long sum"));
        user.press("alt shift Y");
        user.awaitFile(PERCENT, percent.replace("round", "round up"));

        user.press("alt shift J", "END");
        user.awaitText("int sum = 0");
        user.click("Restore This Edition");
        user.awaitFile(CART, cart);
    }

    @Test
    void settingsAndKeysTakeEffectAtOnceAndKeepTheUsersComments() throws IOException {
        user.write(PROFILE, "# Mine\r\nset font-size 14 # for my eyes\r\n");
        user.openAt(CART + ":26");
        user.press("alt shift S");
        user.type("font-size\t");
        user.press("ctrl A");
        user.type("99\n");
        user.awaitText("font-size must be a whole number from 8 to 40");
        user.press("ctrl A");
        user.type("20\n");
        user.awaitText("Saved in");
        user.press("shift TAB", "ctrl A");
        user.type("dark theme\t\n");
        user.press("E", "ENTER");
        user.awaitText("E is needed for typing");
        user.press("ctrl M", "ENTER");
        user.awaitFile(
                PROFILE,
                "# Mine\r\nset font-size 20 # for my eyes\r\n"
                        + Stream.of("R", "M", "E", "K", "P")
                                .map(key -> "unbind Ctrl+M " + key + "\r\n")
                                .collect(Collectors.joining())
                        + "bind Ctrl+M dark-theme\r\n");
        user.settle();
        user.press("ESCAPE");
        user.awaitFocus();
        user.press("ctrl M");
        user.await(
                "a dark editor",
                () -> user.editor() != null
                        && user.paper().getRed() < 64
                        && user.editor().getFont().getSize() == 20);
        user.await("the theme to be kept", () -> user.texts().toString().contains("Saved in"));
    }

    @Test
    void thePaletteHasEveryCommandWithItsKeysAndEverythingHasAName() {
        user.openAt(CART + ":26");
        user.press("ctrl shift P");
        user.awaitText(" Save All Ctrl+S");
        List<Command> commands = user.commands();
        Set<String> cores =
                CommandProvider.builtIn().stream().map(Command::name).collect(Collectors.toSet());
        List<String> lines = onSwing(user::texts);
        // The window has titles of its own for the commands that are core's.
        assertThat(commands.stream()
                        .filter(command -> !cores.contains(command.name()))
                        .map(Command::title))
                .allMatch(title -> lines.stream().anyMatch(line -> line.contains(title)));
        assertThat(onSwing(() -> {
                    user.all(JTextField.class).get(0).setText("");
                    return user.all(JList.class).get(0).getModel().getSize();
                }))
                .isEqualTo(commands.size());

        for (String keys : List.of("alt shift S", "alt shift Q", "ctrl H", "alt 7")) {
            user.press("ESCAPE", keys);
            user.tab("Projects");
            assertThat(onSwing(() -> user.all(JComponent.class).stream()
                            .filter(it -> it instanceof AbstractButton
                                    || it instanceof JList
                                    || it instanceof JTree
                                    || it instanceof JComboBox
                                    || (it instanceof JTextComponent && it.isFocusable()))
                            .filter(it ->
                                    !(it.getParent() instanceof JComboBox || it.getParent() instanceof JScrollBar))
                            .filter(it -> Objects.toString(
                                            it.getAccessibleContext().getAccessibleName(), "")
                                    .isBlank())
                            .map(Object::toString)
                            .toList()))
                    .isEmpty();
        }
    }
}
