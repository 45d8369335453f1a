package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.SHOP;
import static sheets.ui.WindowDriver.onSwing;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import sheets.ui.editor.view.SheetView;

class WindowQueryTest extends WindowTestBase {

    @Test
    void aMistakeIsMarkedAndAResultIsHighlightedAndKept() {
        user.open(new NavigationTarget(null, null));
        user.press("ctrl shift F");
        user.type("kind:method txet:cents\n");
        user.awaitText("Did you mean text");
        assertThat(onSwing(
                        () -> user.all(JTextField.class).get(0).getHighlighter().getHighlights()))
                .anyMatch(mark -> mark.getStartOffset() == "kind:method ".length());

        user.press("ctrl A");
        user.type("kind:method text:TODO\n");
        user.awaitText("1 result");
        user.press("DOWN");
        user.awaitCaretIn("TODO round");
        assertThat(onSwing(user::highlighted)).containsExactly("TODO");
        user.press("ctrl shift S");
        user.type("To do\n");
        user.awaitSheet("To do", "apply");
    }

    @Test
    void keysFollowTheFocusThroughTheColumnIntoTheFirstResult() {
        user.open(new NavigationTarget(null, null));
        user.press("ctrl shift F");
        user.type("name:changes\n");
        user.awaitText("int changes");
        user.settle();

        user.inOneBurst(() -> {
            user.press("DOWN");
            user.type("final ");
        });

        user.awaitCaretIn("final ");
    }

    @Test
    void theFocusReachesARowThatIsReplacedWhileItIsOnItsWay() {
        user.open(new NavigationTarget(null, null));
        user.press("ctrl shift F");
        user.type("name:total\n");
        user.awaitText("int sum");
        user.settle();
        user.press("DOWN");
        user.awaitCaretIn("int sum");
        user.press("ctrl shift F");
        user.await("the query's box", () -> user.editor() == null);
        user.settle();

        onSwing(() -> {
            SheetView view = user.all(SheetView.class).get(0);
            view.takeFocus();
            view.toggleView(view.cursor().orElseThrow());
            return view;
        });

        user.awaitCaretIn("total()");
    }

    @Test
    void aLongResultHasViewersOnlyOnScreenAndScrollsEvenly() throws IOException {
        for (int file = 0; file < 100; file++) {
            String methods = IntStream.range(file * 100, file * 100 + 100)
                    .mapToObj(n -> "    void many" + n + "() {" + "\n".repeat(n % 5) + "    }\n")
                    .collect(Collectors.joining());
            user.write(SHOP + "Many%02d.java".formatted(file), "class Many%02d {\n%s}\n".formatted(file, methods));
        }
        user.open(new NavigationTarget(null, null));
        user.press("ctrl shift F");
        user.type("kind:method name:many*\n");
        user.awaitText("10,000 results");
        user.press("DOWN", "ctrl END");
        user.awaitCaretIn("many9999");
        assertThat(onSwing(() -> user.all(JTextArea.class))).hasSizeLessThan(40);

        // Upwards, through entries whose heights were guesses a moment ago.
        Set<Integer> steps = new HashSet<>();
        for (int notch = 0; notch < 60; notch++) {
            user.await(
                    "a row that will stay in view",
                    () -> user.all(JTextArea.class).stream()
                            .anyMatch(area -> area.getText().startsWith("void")
                                    && !area.getVisibleRect().isEmpty()
                                    && area.getLocationOnScreen().y < 400));
            JTextArea watched = onSwing(() -> user.all(JTextArea.class).stream()
                    .filter(area -> area.getText().startsWith("void")
                            && !area.getVisibleRect().isEmpty())
                    .min(Comparator.comparingInt(area -> area.getLocationOnScreen().y))
                    .orElseThrow());
            int before = onSwing(() -> watched.getLocationOnScreen().y);
            user.wheel(-1);
            user.await("the scroll", () -> watched.getLocationOnScreen().y != before);
            steps.add(onSwing(() -> watched.getLocationOnScreen().y) - before);
        }
        assertThat(steps).hasSize(1);
    }
}
