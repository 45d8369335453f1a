package sheets.ui.work;

import java.awt.AWTEvent;
import java.awt.Window;
import java.awt.event.InputMethodEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps keys back while the place that they are meant for is on its way, such as a tab that is loading, and then
 * delivers them in order. Without it they would be typed into whichever code had the caret before. Clicks and an input
 * method's text wait behind them, so that nothing is typed where the user clicked afterwards.
 */
public final class TypeAhead {
    private static final int PATIENCE_MILLIS = 5_000;

    private final Supplier<Window> window;
    private final Consumer<String> warn;
    private final KeptInput kept;
    private final Deque<Runnable> ahead = new ArrayDeque<>();
    private final Timer patience = new Timer(PATIENCE_MILLIS, event -> release());
    private int jobs;
    private int holds;
    private boolean holding;
    /** How many changes of focus may be on their way. */
    private int focusMoves;
    /** Whether the latest press was let through, so that the character which it types must follow at once. */
    private boolean pressPassed;

    private Runnable released = () -> {};
    private @Nullable Runnable stopScript;
    private @Nullable Runnable onceSettled;

    /**
     * Holds nothing yet.
     *
     * @param window the frame, or the floating window that is in use
     */
    public TypeAhead(Supplier<Window> window, Consumer<String> warn) {
        this.window = window;
        this.warn = warn;
        kept = new KeptInput(window);
        patience.setRepeats(false);
    }

    /** Begins to watch the keyboard and the mouse. */
    public void install() {

        EventGate.add(this);
    }

    public void uninstall() {

        EventGate.remove(this);
    }

    /** Keeps keys back until no job is under way. */
    public void hold() {
        holding = true;
        holds++;
        patience.restart();
        checkSoon();
    }

    /** Runs an action as if it were the next key: once no job is under way, and before the keys that wait. */
    public void beforeKeys(Runnable action) {
        ahead.add(action);
        hold();
    }

    /** Says whom to tell when a hold ends, before the keys are delivered. */
    public void onRelease(Runnable listener) {
        released = listener;
    }

    public boolean isHolding() {
        return holding;
    }

    /** Whether all that was typed has arrived, and no job that keys would wait for is under way. */
    public boolean isAtRest() {
        return jobs == 0 && !holding && focusMoves == 0 && ahead.isEmpty() && kept.isEmpty();
    }

    /** Counts a job that a hold should wait for. */
    public void jobBegan() {
        jobs++;
    }

    public void jobEnded() {
        jobs--;
        if (holding || onceSettled != null) {
            checkSoon();
        }
    }

    /** Keeps the user's keys back until {@link #endScript}, but for Escape, which runs {@code stop}. */
    public void beginScript(Runnable stop) {
        stopScript = stop;
    }

    public void endScript() {
        stopScript = null;
        SwingUtilities.invokeLater(this::deliverKept);
    }

    /** For a script's next step: runs it once a key would be let through. */
    public void whenSettled(Runnable step) {
        onceSettled = step;
        checkSoon();
    }

    /** Gives a key to whatever has the focus, ahead of any that are kept back. */
    public void send(KeyEvent key) {
        kept.send(key);
    }

    /** Takes an event that would overtake a job or an earlier event, and says whether it did. */
    boolean keepsInTurn(AWTEvent event) {
        if (event instanceof MouseEvent click && kept.isLeftBy(click)) {
            String text = kept.dropKeys();
            if (!text.isEmpty()) {
                warn.accept("You left the window before it could take these keys, so they were not typed: " + text);
            }
        }
        // A key's own component may just have been taken out of the window, as a prompt is when it is answered.
        if (!window.get().isFocused()) {
            return false;
        } else if (event instanceof KeyEvent key) {
            return keeps(key);
        }
        boolean waits = event instanceof MouseEvent mouse
                ? kept.comesBefore(mouse)
                : event instanceof InputMethodEvent && (holding || !kept.isEmpty());
        if (waits) {
            kept.add(event);
        }
        return waits;
    }

    private boolean keeps(KeyEvent event) {
        if (stopScript != null && event.getKeyCode() == KeyEvent.VK_ESCAPE) {
            stopScript.run();
            return true;
        }
        boolean followsPress = pressPassed && event.getID() == KeyEvent.KEY_TYPED;
        pressPassed = false;
        if (followsPress) {
            return false;
        }
        if (!holding && kept.isEmpty() && stopScript == null) {
            if (event.getID() != KeyEvent.KEY_PRESSED) {
                return false;
            }
            if (focusMoves == 0) {
                awaitFocusAfter(event);
                pressPassed = true;
                return false;
            }
        }
        kept.add(event);
        return true;
    }

    /**
     * A key that is more than a character may move the focus, which takes effect only behind the keys already queued.
     * Swing sorts those by their millisecond, and so sends a burst to the old place.
     */
    private void awaitFocusAfter(KeyEvent key) {
        boolean writes = (key.getModifiersEx() & ~KeyEvent.SHIFT_DOWN_MASK) == 0
                && (key.getKeyCode() == KeyEvent.VK_SHIFT
                        || (key.getKeyChar() > ' ' && key.getKeyChar() != KeyEvent.CHAR_UNDEFINED));
        if (key.getID() != KeyEvent.KEY_PRESSED || writes) {
            return;
        }
        awaitFocus();
    }

    private void awaitFocus() {
        focusMoves++;
        FocusMoves.whenOver(() -> {
            focusMoves--;
            deliverKept();
        });
    }

    /** A check must not end a later hold, whose job may be just behind it in the queue. That hold has its own check. */
    private void checkSoon() {
        int holdsThen = holds;
        SwingUtilities.invokeLater(() -> {
            if (holds == holdsThen) {
                releaseIfSettled();
            }
        });
    }

    private void releaseIfSettled() {
        if (holding && jobs == 0) {
            release();
        }
        Runnable step = onceSettled;
        if (step != null && jobs == 0) {
            onceSettled = null;
            FocusMoves.whenOver(() -> {
                if (holding || focusMoves > 0) {
                    whenSettled(step);
                } else {
                    step.run();
                }
            });
        }
    }

    private void release() {
        holding = false;
        patience.stop();
        released.run();
        // A text field drops Enter until the focus has really reached it.
        awaitFocus();
    }

    private void deliverKept() {
        if (!holding && focusMoves == 0 && !ahead.isEmpty()) {
            awaitFocus();
            ahead.remove().run();
        }
        while (!holding && focusMoves == 0 && stopScript == null && !kept.isEmpty()) {
            try {
                if (kept.next() instanceof KeyEvent key) {
                    awaitFocusAfter(key);
                } else if (KeptInput.isOfAButton(kept.next())) {
                    awaitFocus();
                }
                kept.deliverNext();
            } catch (RuntimeException crash) {
                SwingUtilities.invokeLater(this::deliverKept);
                throw crash;
            }
        }
    }
}
