package sheets.ui.background;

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
import sheets.ui.look.Widgets;

/**
 * Buffers keys while their target is not ready, such as a tab that is loading, and then delivers them in order.
 * Otherwise they would be typed into the code that had the caret before. Clicks and input-method text are queued behind
 * the keys, so that earlier typing never lands where the user clicked later.
 */
public final class TypeAheadBuffer {
    private static final int PATIENCE_MILLIS = 5_000;

    private final Supplier<Window> window;
    private final Consumer<String> warn;
    private final TypeAheadReplayQueue kept;
    private final Deque<Runnable> ahead = new ArrayDeque<>();
    private final Timer patience = Widgets.delayed(PATIENCE_MILLIS, this::release);
    private int jobs;
    private int holds;
    private boolean holding;
    /** The number of focus changes that may be pending. */
    private int focusMoves;
    /** Whether the last key press was delivered, in which case its character must be delivered at once too. */
    private boolean pressPassed;

    private Runnable released = () -> {};
    private @Nullable Runnable stopScript;
    private @Nullable Runnable onceSettled;

    /**
     * Call {@link #install} to start it.
     *
     * @param window the frame, or the floating window that is in use
     */
    public TypeAheadBuffer(Supplier<Window> window, Consumer<String> warn) {
        this.window = window;
        this.warn = warn;
        kept = new TypeAheadReplayQueue(window);
    }

    /** Begins to watch the keyboard and the mouse. */
    public void install() {
        TypeAheadEventQueue.add(this);
    }

    public void uninstall() {
        TypeAheadEventQueue.remove(this);
    }

    /** Buffers keys until no job is running. */
    public void hold() {
        holding = true;
        holds++;
        patience.restart();
        checkSoon();
    }

    /** Runs an action once no job is running, before the buffered keys are delivered. */
    public void beforeKeys(Runnable action) {
        ahead.add(action);
        hold();
    }

    /** Sets the listener that is called when buffering ends, before the keys are delivered. */
    public void onRelease(Runnable listener) {
        released = listener;
    }

    public boolean isHolding() {
        return holding;
    }

    /** Whether all input has been delivered, and no job that keys would wait for is running. */
    public boolean isIdle() {
        return jobs == 0 && !holding && focusMoves == 0 && ahead.isEmpty() && kept.isEmpty();
    }

    /** Counts a job that buffered keys must wait for. */
    public void jobBegan() {
        jobs++;
    }

    public void jobEnded() {
        jobs--;
        if (holding || onceSettled != null) {
            checkSoon();
        }
    }

    /** Buffers the user's keys until {@link #endScript}, except Escape, which runs {@code stop}. */
    public void beginScript(Runnable stop) {
        stopScript = stop;
    }

    public void endScript() {
        stopScript = null;
        SwingUtilities.invokeLater(this::deliverKept);
    }

    /** Runs a macro's next step as soon as a key would be delivered. */
    public void whenSettled(Runnable step) {
        onceSettled = step;
        checkSoon();
    }

    /** Sends a key to the focus owner, ahead of any buffered keys. */
    public void send(KeyEvent key) {
        kept.send(key);
    }

    /** Buffers an event that would overtake a job or an earlier event. Returns whether it did. */
    boolean buffers(AWTEvent event) {
        if (event instanceof MouseEvent click && kept.isLeftBy(click)) {
            String text = kept.dropKeys();
            if (!text.isEmpty()) {
                warn.accept("You left the window while it was busy, so these keys were not typed: " + text);
            }
        }
        // Test the window, not the key's component, which may just have been removed (an answered prompt, say).
        if (!window.get().isFocused()) {
            return false;
        } else if (event instanceof KeyEvent key) {
            return keeps(key);
        }
        boolean waits = event instanceof MouseEvent mouse
                ? kept.mustBuffer(mouse)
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
     * Waits for the focus after a key that may move it. The move takes effect only behind the keys already queued.
     * Swing orders those by millisecond, so it would send a fast burst to the old focus owner.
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
        PendingFocusWaiter.whenOver(() -> {
            focusMoves--;
            deliverKept();
        });
    }

    /** Schedules a release. It skips a later hold, whose job may not have started yet and which has its own check. */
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
            PendingFocusWaiter.whenOver(() -> {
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
                } else if (TypeAheadReplayQueue.isOfAButton(kept.next())) {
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
