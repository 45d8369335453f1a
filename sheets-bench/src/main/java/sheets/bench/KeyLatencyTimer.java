package sheets.bench;

import java.awt.AWTException;
import java.awt.Component;
import java.awt.Container;
import java.awt.Frame;
import java.awt.KeyboardFocusManager;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.event.KeyEvent;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JTextArea;
import javax.swing.RepaintManager;
import javax.swing.SwingUtilities;
import javax.swing.text.BadLocationException;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Presses keys through the display, and times how long a window of this process takes to show the result. */
final class KeyLatencyTimer extends RepaintManager {
    private static final int TIMEOUT_SECONDS = 60;

    private final Robot robot = new Robot();
    private volatile BooleanSupplier shown = () -> false;
    private volatile CompletableFuture<Long> shownAt = new CompletableFuture<>();
    private @Nullable JTextArea watched;
    private int paintedLength = -1;

    KeyLatencyTimer() throws AWTException {
        setCurrentManager(this);
        KeyboardFocusManager.getCurrentKeyboardFocusManager()
                .addPropertyChangeListener("focusOwner", change -> noteIfShown());
    }

    /** Waits for a window and focuses it, which does not happen by itself without a window manager. */
    void awaitWindow() {
        while (!onSwing(() -> Stream.of(Frame.getFrames()).anyMatch(Frame::isFocused))) {
            SwingUtilities.invokeLater(
                    () -> Stream.of(Frame.getFrames()).filter(Frame::isShowing).forEach(Frame::toFront));
            robot.delay(200);
        }
    }

    /** Waits until a button with this text is on the screen. */
    void awaitButton(String text) {
        while (!onSwing(() -> Stream.of(Frame.getFrames()).anyMatch(frame -> hasButton(frame, text)))) {
            robot.delay(100);
        }
        robot.delay(500);
    }

    private static boolean hasButton(Component part, String text) {
        return part.isShowing()
                && ((part instanceof JButton button && text.equals(button.getText()))
                        || (part instanceof Container parent
                                && Stream.of(parent.getComponents()).anyMatch(it -> hasButton(it, text))));
    }

    void pause(int millis) {
        robot.delay(millis);
    }

    void press(int... keys) {
        IntStream.of(keys).forEach(robot::keyPress);
        IntStream.range(0, keys.length).forEach(index -> robot.keyRelease(keys[keys.length - 1 - index]));
    }

    void type(String letters) {
        letters.chars().forEach(letter -> press(KeyEvent.getExtendedKeyCodeForChar(letter)));
    }

    /** Milliseconds until an editor with this text has the caret and has been painted. */
    double timeUntilCaretIn(String text, int... keys) {
        return time(editor -> editor.getText().contains(text), keys);
    }

    /** Milliseconds from pressing a key until the changed line has been painted. */
    double timeKey(int key) {
        int before = onSwing(() -> editor().orElseThrow().getDocument().getLength());
        return time(editor -> editor.getDocument().getLength() != before, key);
    }

    @Override
    public void paintDirtyRegions() {
        super.paintDirtyRegions();
        noteIfShown();
    }

    private void noteIfShown() {
        if (!shownAt.isDone() && shown.getAsBoolean()) {
            Toolkit.getDefaultToolkit().sync();
            shownAt.complete(System.nanoTime());
        }
    }

    private double time(Predicate<JTextArea> condition, int... keys) {
        CompletableFuture<Long> end = onSwing(() -> {
            shown = () -> editor().filter(condition.and(this::isPainted)).isPresent();
            shownAt = new CompletableFuture<>();
            return shownAt;
        });
        long start = System.nanoTime();
        press(keys);
        Long shownTime =
                end.completeOnTimeout(0L, TIMEOUT_SECONDS, TimeUnit.SECONDS).join();
        if (shownTime == 0) {
            System.err.println("bench: the key had no visible result. The focus is in "
                    + onSwing(KeyboardFocusManager.getCurrentKeyboardFocusManager()::getFocusOwner));
            Runtime.getRuntime().halt(1);
        }
        return (shownTime - start) / 1e6;
    }

    /** Detects painting by adding an empty highlight, which every editor paints together with its text. */
    private boolean isPainted(JTextArea editor) {
        if (!editor.equals(watched)) {
            watched = editor;
            paintedLength = -1;
            try {
                editor.getHighlighter().addHighlight(0, 0, (g, start, end, bounds, owner) -> {
                    if (owner.equals(watched) && coversCaret(g.getClipBounds(), owner)) {
                        paintedLength = owner.getDocument().getLength();
                    }
                });
            } catch (BadLocationException e) {
                throw new IllegalStateException(e);
            }
            editor.repaint();
        }
        return paintedLength == editor.getDocument().getLength();
    }

    private static boolean coversCaret(Rectangle clip, JTextComponent editor) {
        try {
            Rectangle2D caret = editor.modelToView2D(editor.getCaretPosition());
            return clip.contains(Math.max(clip.x, caret.getX() - 12), caret.getCenterY())
                    && (clip.x == 0 || clip.width > 12);
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Optional<JTextArea> editor() {
        return KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner() instanceof JTextArea area
                ? Optional.of(area)
                : Optional.empty();
    }

    private static <T> T onSwing(Supplier<T> job) {
        return CompletableFuture.supplyAsync(job, SwingUtilities::invokeLater).join();
    }
}
