package sheets.bench;

import java.awt.event.KeyEvent;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.swing.JFrame;
import javax.swing.JScrollPane;
import javax.swing.SwingUtilities;
import org.fife.ui.rsyntaxtextarea.RSyntaxTextArea;
import org.fife.ui.rsyntaxtextarea.SyntaxConstants;

/** The child process of {@link EditorBenchmark}. Types into a window, and prints a name and milliseconds on each line. */
public final class EditorLatencyProbe {
    private static final int WARM_UP_KEYS = 360;
    private static final int KEYS = 540;
    private static final int KEYS_PER_RENAME = 108;
    private static final int OPENINGS = 9;
    private static final String WORDS = "int total  count  ";

    private EditorLatencyProbe() {}

    /**
     * With no arguments, it times a plain RSyntaxTextArea. Otherwise they are a project, a line of the first and of the
     * last entry of its sheets, the launcher, a method to type in, and a class to rename.
     */
    public static void main(String[] args) throws Exception {
        var screen = new KeyLatencyTimer();
        if (args.length == 0) {
            SwingUtilities.invokeAndWait(EditorLatencyProbe::showPeer);
            screen.awaitWindow();
            screen.pause(1_000);
            type(screen, "warm-up", WARM_UP_KEYS, false);
            type(screen, "key", 2 * KEYS, false);
        } else {
            new Thread(() -> launch("-C", args[0], "open")).start();
            screen.awaitWindow();
            screen.pause(8_000);
            openInTurn(screen, args[1], args[2]);
            type(screen, "warm-up", WARM_UP_KEYS, false);
            type(screen, "key", KEYS, false);
            typeInAFile(screen, List.of(args[3], "-C", args[0]), args[4], args[5]);
        }
        Runtime.getRuntime().halt(0);
    }

    private static void typeInAFile(KeyLatencyTimer screen, List<String> sheets, String method, String renamed) {
        goTo(screen, sheets, method);
        screen.press(KeyEvent.VK_SHIFT, KeyEvent.VK_ENTER);
        type(screen, "file", KEYS, false);

        // Only a comment can be saved after every key.
        screen.type("// ");
        type(screen, "save", KEYS, true);

        String address = renamed;
        for (int round = 0; round < KEYS / KEYS_PER_RENAME; round++) {
            screen.press(KeyEvent.VK_CONTROL, KeyEvent.VK_S);
            String name = "renamed" + (char) ('a' + round);
            goTo(screen, sheets, address);
            address = address.replaceFirst("\\w+$", name);
            screen.press(KeyEvent.VK_SHIFT, KeyEvent.VK_F6);
            screen.type(name + "\n");
            screen.awaitButton("Apply");
            screen.press(KeyEvent.VK_ENTER);
            screen.timeUntilCaretIn("", KeyEvent.VK_CONTROL, KeyEvent.VK_END);
            screen.type(" // ");
            type(screen, "rename", KEYS_PER_RENAME, false);
        }
    }

    private static void goTo(KeyLatencyTimer screen, List<String> sheets, String address) {
        run(sheets, "open", address);
        screen.pause(4_000);
    }

    private static void run(List<String> sheets, String... arguments) {
        try {
            new ProcessBuilder(
                            Stream.concat(sheets.stream(), Stream.of(arguments)).toList())
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .onExit()
                    .join();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
    private static void type(KeyLatencyTimer screen, String name, int keys, boolean saves) {
        var random = new Random(1);
        for (int key = 0; key < keys; key++) {
            int place = key % (2 * WORDS.length());
            char letter = place < WORDS.length() ? WORDS.charAt(place) : '\b';
            System.out.println(name + " " + screen.timeKey(KeyEvent.getExtendedKeyCodeForChar(letter)));
            if (saves && key % 4 == 0) {
                screen.press(KeyEvent.VK_CONTROL, KeyEvent.VK_S);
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
