package sheets.bench;

import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Random;
import javax.swing.JFrame;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;

/** The child process of {@link EditorBenchmark}. Types into a window, and prints a name and milliseconds on each line. */
public final class EditorLatencyProbe {
    private static final int WARM_UP_KEYS = 400;
    private static final int KEYS = 1_000;
    private static final int OPENINGS = 9;
    private static final String WORDS = "int total  count  ";

    private EditorLatencyProbe() {}

    /** No arguments: times a plain RSyntaxTextArea. Otherwise: a project, and a line of the first and last entries. */
    public static void main(String[] args) throws Exception {
        var screen = new KeyLatencyTimer();
        if (args.length == 0) {
            SwingUtilities.invokeAndWait(EditorLatencyProbe::showPeer);
            screen.awaitWindow();
        } else {
            new Thread(() -> launch("-C", args[0], "open")).start();
            screen.awaitWindow();
            screen.pause(8_000);
            openInTurn(screen, args[1], args[2]);
        }
        screen.pause(1_000);
        type(screen);
        Runtime.getRuntime().halt(0);
    }

    private static void openInTurn(KeyLatencyTimer screen, String first, String last) {
        // The first two rounds only warm up the JVM.
        for (int round = -2; round < OPENINGS; round++) {
            for (String sheet : List.of(EditorBenchmark.SMALL, EditorBenchmark.LARGE)) {
                screen.press(KeyEvent.VK_CONTROL, KeyEvent.VK_W);
                screen.press(KeyEvent.VK_CONTROL, KeyEvent.VK_P);
                screen.type(sheet);
                screen.pause(1_000);
                double opening = screen.timeUntilCaretIn(first, KeyEvent.VK_ENTER);
                double jumping = screen.timeUntilCaretIn(last, KeyEvent.VK_CONTROL, KeyEvent.VK_END);
                if (round >= 0) {
                    System.out.println("open-" + sheet + " " + opening + "\njump-" + sheet + " " + jumping);
                }
                screen.pause(1_000);
            }
        }
    }

    /** Types bursts of about forty keys, 20 to 60 ms apart, with half-second pauses that let the compiler start. */
    private static void type(KeyLatencyTimer screen) {
        var random = new Random(1);
        for (int key = -WARM_UP_KEYS; key < KEYS; key++) {
            int place = Math.floorMod(key, 2 * WORDS.length());
            char letter = place < WORDS.length() ? WORDS.charAt(place) : '\b';
            double millis = screen.timeKey(KeyEvent.getExtendedKeyCodeForChar(letter));
            if (key >= 0) {
                System.out.println("key " + millis);
            }
            screen.pause(random.nextInt(40) == 0 ? 500 : 20 + random.nextInt(41));
        }
    }

    private static void showPeer() {
        var editor = new RSyntaxTextArea("    int sum = lines.get(0).price() * count; // cents\n".repeat(100));
        editor.setSyntaxEditingStyle(SyntaxConstants.SYNTAX_STYLE_JAVA);
        editor.setCaretPosition(editor.getText().indexOf('\n', 1_000));
        var frame = new JFrame();
        frame.add(new JScrollPane(editor));
        frame.setSize(1360, 880);
        frame.setVisible(true);
    }

    private static void launch(String... args) {
        try {
            Class.forName("sheets.cli.Main").getMethod("main", String[].class).invoke(null, (Object) args);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
