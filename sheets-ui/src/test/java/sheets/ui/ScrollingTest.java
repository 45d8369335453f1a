package sheets.ui;

import static sheets.ui.WindowDriver.onSwing;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sheets.ui.editor.row.RowEditor;
import sheets.ui.look.TextPositions;

class ScrollingTest extends WindowTestBase {

    @Test
    void textMovesByJustWhatIsScrolledWhileHeightsBecomeKnown() throws IOException {
        var random = new Random(1);
        user.write(
                "Many.java",
                IntStream.range(0, 2_500)
                        .mapToObj(index -> "    void m" + index + "() {\n"
                                + "        int n;\n".repeat(random.nextInt(12)) + "    }\n")
                        .collect(Collectors.joining("\n", "class Many {\n", "}\n")));
        user.makeLiveSheet("All", "kind:method file:Many.java");
        user.openSheet("All");
        user.press("ctrl END");
        user.awaitCaretIn("m2499(");
        int notch =
                3 * onSwing(() -> (int) TextPositions.boundsOf(user.editor(), 0).getHeight());

        // Upwards, every entry that comes into view has had only a guessed height.
        for (int turn = 0; turn < 25; turn++) {
            user.await(
                    "a row that will stay in view",
                    () -> tops().values().stream().anyMatch(y -> y < 4 * notch));
            Map<String, Integer> before = onSwing(this::tops);
            String highest = Collections.min(before.keySet(), Comparator.comparing(before::get));
            user.wheel(-4);
            user.await("the scroll", () -> !tops().equals(before));
            user.await("four notches", () -> Objects.equals(tops().get(highest), before.get(highest) + 4 * notch));
        }
        user.press("ctrl HOME", "ctrl shift END", "ctrl C");
        user.awaitText("Copied 2,500 fragments");
    }

    @Test
    void aJumpShowsTheLinesAfterTheCaretToo() throws IOException {
        user.write(
                "Many.java",
                IntStream.range(0, 12)
                        .mapToObj(index -> "    void m" + index + "() {\n" + "        ;\n".repeat(3) + "    }\n")
                        .collect(Collectors.joining("", "class Many {\n", "}\n")));
        user.openAt("Many.java:1");

        for (int index = 0; index < 12; index++) {
            user.workbench().goTo(new NavigationTarget("Many#m" + index, null));
            user.awaitCaretIn("m" + index + "(");
            user.await(
                    "all of it",
                    () -> user.editor().getVisibleRect().height == user.editor().getHeight());
        }
    }

    private Map<String, Integer> tops() {
        return user.all(RowEditor.class).stream()
                .filter(editor -> !editor.getVisibleRect().isEmpty())
                .collect(Collectors.toMap(RowEditor::rowText, editor -> editor.getLocationOnScreen().y));
    }
}
