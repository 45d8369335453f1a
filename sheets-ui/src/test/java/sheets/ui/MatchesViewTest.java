package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.SHOP;
import static sheets.ui.WindowDriver.onSwing;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JComboBox;
import org.junit.jupiter.api.Test;
import sheets.ui.editor.row.SheetRowComponent;

/** Results that show only their matching lines. */
class MatchesViewTest extends WindowTestBase {
    @Test
    void usagesAreSteppedThroughEditedOpenedAndFiltered() throws IOException {
        user.write("src/test/java/shop/CartTest.java", "package shop;\nclass CartTest { String s = \"CHANGES\"; }\n");
        user.openAt("Cart#changes");
        user.press("shift F12");
        user.awaitText("2 results");
        user.press("F3");
        user.awaitSelection("changes");
        assertThat(shownLines()).containsExactly("lines.add(new Line(item, count));", "changes++;");

        user.press("END");
        user.type("\nint n = 1;");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("changes++;", "changes++;\n        int n = 1;"));
        assertThat(shownLines()).containsExactly("lines.add(new Line(item, count));", "changes++;", "int n = 1;");
        user.press("ctrl PERIOD");
        user.await("the whole method", () -> shownLines().size() == 6);
        user.press("ctrl PERIOD", "F3");
        user.awaitCaretIn("changes == 0");
        user.press("F3");
        user.awaitText("Continued from the top");

        choose("Reads or writes", 2);
        user.awaitText("1 result  ·  Fragments that write shop.Cart#changes");
        user.press("ctrl shift F");
        user.type("Changes\n");
        user.awaitText("4 results");
        choose("Sources", 2);
        choose("Groups", 2);
        user.await(
                "a heading",
                () -> user.all(SheetRowComponent.class).stream()
                        .anyMatch(row -> row.placed().heading().equals("shop  ·  1")));
        user.press("ctrl shift F", "alt C");
        user.awaitText("0 results");
    }

    @Test
    void anInlineListGoesOnPastItsFirstPage() throws IOException {
        user.write(
                SHOP + "Many.java",
                IntStream.range(0, 120)
                        .mapToObj(n -> "    int use%d(Cart cart) { return cart.total(); }\n".formatted(n))
                        .collect(Collectors.joining("", "package shop;\n\nclass Many {\n", "}\n")));
        user.openAt(CART + ":30");
        user.press("ctrl I", "ENTER");
        user.awaitText("int pay(");
        boolean isReached = user.poll(() -> {
            user.press("PAGE_DOWN");
            user.settle();
            return onSwing(user::texts).stream().anyMatch(text -> text.contains("use119"));
        });
        assertThat(isReached).as("the last caller is on the screen").isTrue();
    }

    @Test
    void aFileCanBeSavedEmpty() throws IOException {
        user.write("notes.txt", "one\ntwo\n");
        user.openAt("notes.txt:1");
        user.press("ctrl A", "DELETE", "ctrl S");
        user.awaitFile("notes.txt", "");
    }

    /** The box takes the focus first, as it does on a click, since the row with the caret may go. */
    private void choose(String name, int index) {
        JComboBox<?> box = onSwing(() -> user.all(JComboBox.class).stream()
                .filter(it -> name.equals(it.getAccessibleContext().getAccessibleName()))
                .findFirst()
                .orElseThrow());
        onSwing(box::requestFocusInWindow);
        user.await("the focus in " + name, box::isFocusOwner);
        onSwing(() -> {
            box.setSelectedIndex(index);
            return name;
        });
    }

    /** The lines of the caret's row that are not hidden. */
    private List<String> shownLines() {
        return onSwing(() -> {
            SheetRowComponent row = user.caretRowComponent();
            return IntStream.range(0, row.row().lineCount())
                    .filter(line -> row.visibleOffset(row.offsetOf(line, 0), 1) == row.offsetOf(line, 0))
                    .mapToObj(
                            line -> row.editor().rowText().split("\n", -1)[line].strip())
                    .toList();
        });
    }
}
