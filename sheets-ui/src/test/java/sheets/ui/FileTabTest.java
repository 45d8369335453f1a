package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.InputRobot.onSwing;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;

import java.awt.Point;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.swing.JTextArea;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.text.LineIndex;

/** A file's tab as a text editor, and several carets. */
class FileTabTest extends WindowTestBase {
    private static final String BOX = """
            class Box {
                int a;
                int b;

                /** One. */
                void one() {
                    a = b;
                }


                class Inner {
                    int c;
                }
            }
            """;

    @BeforeEach
    void useTheDefaults() throws IOException {
        user.write(".sheetsrc", "");
    }

    @Test
    void randomKeysDoWhatTheyDoInAPlainText() throws IOException {
        user.write("Box.java", BOX);
        user.openAt("Box.java:1");
        long seed = Long.getLong("sheets.seed", 1);
        var random = new Random(seed);
        var model = new PlainText(BOX);
        List<String> keys = List.of(
                "LEFT",
                "RIGHT",
                "RIGHT",
                "UP",
                "DOWN",
                "DOWN",
                "END",
                "shift LEFT",
                "shift RIGHT",
                "shift UP",
                "shift DOWN",
                "shift END",
                "7",
                "7",
                "SEMICOLON",
                "DELETE",
                "ctrl HOME");
        for (int burst = 0; burst < Integer.getInteger("sheets.steps", 12); burst++) {
            List<String> pressed = IntStream.range(0, 12)
                    .mapToObj(any -> keys.get(random.nextInt(keys.size())))
                    .toList();
            pressed.forEach(model::press);
            user.press(pressed.toArray(String[]::new));
            user.poll(() -> onSwing(this::shown).equals(model.toString()));
            assertThat(onSwing(this::shown))
                    .as("%s; replay with -Dsheets.seed=%d", pressed, seed)
                    .isEqualTo(model.toString());
        }
    }

    @Test
    void aSelectionAcrossMethodsIsDeletedAndUndoGoesBackThroughSavesAndPastThem() {
        user.openAt(CART + ":26");
        user.press("ctrl shift A", "alt shift DOWN");

        user.settle();
        String moved = user.file(CART);
        assertThat(moved).isNotEqualTo(cart);

        user.press("ESCAPE", "ctrl G");
        user.type("8\n");
        user.press("HOME", "shift DOWN", "shift DOWN", "shift DOWN", "DELETE", "DOWN", "DOWN", "ctrl S");
        user.awaitFile(CART, moved.replaceFirst("(?s)    private final List.*?\n\n", ""));
        user.press("ctrl Z");
        user.awaitText("private int changes");
        user.press("ctrl Z");
        user.awaitFile(CART, cart);
    }

    @Test
    void occurrencesInSeveralEntriesAreEditedAndUndoneTogether() {
        user.makeSheet("Work", "Percent#off", "Percent#Percent", "Percent#apply");
        user.openSheet("Work");
        user.press("END", "LEFT", "alt J", "alt J", "alt J", "alt shift K");
        user.awaitText("2 carets");
        user.press("ctrl alt shift J");
        user.type("rate");
        user.press("END");
        user.type(" //");
        user.press("ctrl Z", "ctrl S");
        user.awaitFile(PERCENT, percent.replace("off", "rate"));
    }

    @Test
    void aRectangleCrossesFragmentsAndIsPastedLineByLine() {
        user.makeSheet("Work", "Percent#off", "Cart#changes");
        user.openSheet("Work");
        user.press("alt BACK_SLASH", "shift DOWN", "ctrl shift RIGHT", "ctrl X");
        user.type("/*");
        user.press("ctrl V");
        user.type("*/");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("private final", "/*private*/ final"));
        user.awaitFile(CART, cart.replace("private int", "/*private*/ int"));
    }

    @Test
    void theMouseSelectsTextAcrossMembersAndAltAddsACaret() {
        user.openAt(PERCENT + ":4");
        user.drag(user.placeOf("off;"), user.placeOf("Percent(int"));
        user.awaitSelection("off;\n\n    public ");
        user.click(user.placeOf("private final"));
        Point other = user.placeOf("public Percent");
        user.robot.keyPress(KeyEvent.VK_ALT);
        user.click(other);
        user.robot.keyRelease(KeyEvent.VK_ALT);
        user.type("/**/ ");
        user.press("ctrl S");
        user.awaitFile(
                PERCENT,
                percent.replace("private final", "/**/ private final")
                        .replace("public Percent", "/**/ public Percent"));
    }

    private String shown() {
        JTextArea editor = user.editor();
        return editor == null
                ? ""
                : PlainText.marked(editor.getText(), editor.getCaret().getMark(), editor.getCaretPosition());
    }

    /** A text editor that knows nothing of fragments. */
    private static final class PlainText {
        private String text;
        private int mark;
        private int dot;
        private int goal = -1;

        PlainText(String text) {
            this.text = text;
        }

        static String marked(String text, int mark, int dot) {
            return new StringBuilder(text).insert(dot, '|') + " from " + mark;
        }

        void press(String chord) {
            boolean extend = chord.startsWith("shift");
            int column = goal >= 0 ? goal : dot - lineStart(dot);
            goal = -1;
            switch (chord.replace("shift ", "")) {
                case "LEFT" -> move(extend || mark == dot ? Math.max(0, dot - 1) : Math.min(mark, dot), extend);
                case "RIGHT" ->
                    move(extend || mark == dot ? Math.min(text.length(), dot + 1) : Math.max(mark, dot), extend);
                case "UP" -> toLine(lineStart(dot) - 1, column, extend, 0);
                case "DOWN" -> toLine(LineIndex.endOfLine(text, dot) + 1, column, extend, text.length());
                case "END" -> move(LineIndex.endOfLine(text, dot), extend);
                case "ctrl HOME" -> move(0, false);
                case "DELETE" -> {
                    move(mark == dot ? Math.min(text.length(), dot + 1) : dot, true);
                    type("");
                }
                default -> type(chord.equals("7") ? "7" : ";");
            }
        }

        private void toLine(int inLine, int column, boolean extend, int edge) {
            boolean exists = inLine >= 0 && inLine <= text.length();
            move(
                    exists
                            ? Math.min(lineStart(inLine) + column, LineIndex.endOfLine(text, inLine))
                            : extend ? edge : dot,
                    extend);
            goal = column;
        }

        private void type(String typed) {
            text = text.substring(0, Math.min(mark, dot)) + typed + text.substring(Math.max(mark, dot));
            move(Math.min(mark, dot) + typed.length(), false);
        }

        private void move(int offset, boolean extend) {
            dot = offset;
            mark = extend ? mark : offset;
        }

        private int lineStart(int offset) {
            return text.lastIndexOf('\n', offset - 1) + 1;
        }

        @Override
        public String toString() {
            return marked(text, mark, dot);
        }
    }

    @Test
    void caretsInAMethodAndInItsClassDoNotDisturbEachOther() {
        user.makeSheet("Work", "Percent#off", "Percent");
        user.openSheet("Work");
        user.press("END", "LEFT", "ctrl alt shift J");
        user.type("rate");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("off", "rate"));
    }

    @Test
    void copiedLinesArePastedAtSeveralCarets() throws IOException {
        user.write("list.txt", "a\nx\nx\n");
        user.openAt("list.txt:1");
        user.press("ctrl C", "DOWN", "shift RIGHT", "ctrl alt shift J", "END", "ctrl V", "ctrl S");
        user.awaitFile("list.txt", "a\na\nx\na\nx\n");
    }
}
