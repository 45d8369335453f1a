package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.AWTException;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.KeyStroke;
import javax.swing.SwingUtilities;

/** A keyboard and a mouse on the real display, and patience. */
class InputRobot {
    private static final Duration PATIENCE = Duration.ofSeconds(Integer.getInteger("sheets.patience", 30));
    private static final String SHIFTED = "!@#$%^&*()_+{}:\"<>?|";
    private static final String UNSHIFTED = "1234567890-=[];',./\\";

    final Robot robot;

    InputRobot() throws AWTException {
        assertThat(GraphicsEnvironment.isHeadless())
                .as("headless: the window tests need a display, which bin/test provides")
                .isFalse();
        robot = new Robot();
    }

    /** Presses chords such as {@code ctrl S}. */
    void press(String... chords) {
        for (String chord : chords) {
            KeyStroke stroke = KeyStroke.getKeyStroke(chord);
            List<Integer> keys = new ArrayList<>();
            Map.of("ctrl ", KeyEvent.VK_CONTROL, "alt ", KeyEvent.VK_ALT, "shift ", KeyEvent.VK_SHIFT)
                    .forEach((name, key) -> keys.addAll(chord.contains(name) ? List.of(key) : List.of()));
            keys.add(stroke.getKeyCode());
            strike(keys);
        }
    }

    /** On a US keyboard. */
    void type(String text) {
        for (char c : text.toCharArray()) {
            int shifted = SHIFTED.indexOf(c);
            int key = c == '\n'
                    ? KeyEvent.VK_ENTER
                    : KeyEvent.getExtendedKeyCodeForChar(shifted < 0 ? c : UNSHIFTED.charAt(shifted));
            strike(shifted >= 0 || Character.isUpperCase(c) ? List.of(KeyEvent.VK_SHIFT, key) : List.of(key));
        }
    }

    /** Keeps Swing's thread busy meanwhile, so that it finds all the keys waiting at once. */
    void inOneBurst(Runnable keys) {
        var busy = new CompletableFuture<Void>();
        var typed = new CompletableFuture<Void>();
        SwingUtilities.invokeLater(() -> {
            busy.complete(null);
            typed.join();
        });
        busy.join();
        try {
            keys.run();
            Toolkit.getDefaultToolkit().sync();
            robot.delay(50);
        } finally {
            typed.complete(null);
        }
    }

    void click(Point onScreen) {
        robot.mouseMove(onScreen.x, onScreen.y);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    /** Through each point in turn, with the left button down. */
    void drag(Point from, Point... through) {
        robot.mouseMove(from.x, from.y);
        robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        robot.mouseMove(from.x + 8, from.y);
        for (Point point : through) {
            robot.mouseMove(point.x - 1, point.y);
            settle();
            robot.mouseMove(point.x, point.y);
        }
        robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    }

    private void strike(List<Integer> keys) {
        keys.forEach(robot::keyPress);
        for (int i = keys.size() - 1; i >= 0; i--) {
            robot.keyRelease(keys.get(i));
        }
    }

    /** Waits as a user does before aiming at something. The robot's own way takes seconds, or never ends, while any timer runs. */
    void settle() {
        Instant deadline = Instant.now().plus(PATIENCE);
        for (int calm = 0; calm < 2; ) {
            flush();
            calm = onSwing(this::isAtRest) ? calm + 1 : 0;
            assertThat(Instant.now())
                    .as("the time when the window came to rest")
                    .isBefore(deadline);
        }
    }

    /** Lets the window receive what has been pressed, whether or not it acts on that yet. */
    void flush() {
        Toolkit.getDefaultToolkit().sync();
        robot.delay(15);
        IntStream.range(0, 3).forEach(turn -> onSwing(() -> turn));
    }

    /** For Swing's thread. */
    boolean isAtRest() {
        return true;
    }

    boolean poll(BooleanSupplier condition) {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (!condition.getAsBoolean()) {
            if (Instant.now().isAfter(deadline)) {
                return false;
            }
            robot.delay(15);
        }
        return true;
    }

    static <T> T onSwing(Supplier<T> job) {
        return SwingUtilities.isEventDispatchThread()
                ? job.get()
                : CompletableFuture.supplyAsync(job, SwingUtilities::invokeLater)
                        .join();
    }

    String clipboard() {
        try {
            return (String) Toolkit.getDefaultToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor);
        } catch (UnsupportedFlavorException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
