package sheets.ui.work;

import java.awt.Component;
import java.awt.KeyEventDispatcher;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/**
 * Keeps keys back while the place that they are meant for is on its way, such as a tab that is loading, and then
 * delivers them in order. Without it they would be typed into whichever code had the caret before.
 */
public final class TypeAhead implements KeyEventDispatcher {
    private static final int PATIENCE_MILLIS = 5_000;

    private final Window window;
    private final Deque<KeyEvent> kept = new ArrayDeque<>();
    private final Timer patience = new Timer(PATIENCE_MILLIS, event -> release());
    private int jobs;
    private boolean holding;
    private boolean focusMayMove;

    public TypeAhead(Window window) {
        this.window = window;
        patience.setRepeats(false);
    }

    /** Keeps keys back until no job is under way. */
    public void hold() {
        holding = true;
        patience.restart();
        SwingUtilities.invokeLater(this::releaseIfSettled);
    }

    /** Counts a job that a hold should wait for. */
    public void jobBegan() {
        jobs++;
    }

    public void jobEnded() {
        jobs--;
        if (holding) {
            SwingUtilities.invokeLater(this::releaseIfSettled);
        }
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        // The key's own component may just have been taken out of the window, as a prompt is when it is answered.
        if (event instanceof Delivered || !window.isFocused()) {
            return false;
        }
        if (!holding && kept.isEmpty()) {
            if (event.getID() != KeyEvent.KEY_PRESSED) {
                return false;
            }
            if (!focusMayMove) {
                awaitFocusAfter(event);
                return false;
            }
        }
        kept.add(event);
        event.consume();
        return true;
    }

    /**
     * A key that is more than a character may move the focus, which takes effect only behind the keys already queued.
     * Swing sorts those by their millisecond, and so sends a burst to the old place. Two turns of the event loop let the
     * focus arrive.
     */
    private void awaitFocusAfter(KeyEvent key) {
        boolean writes = (key.getModifiersEx() & ~KeyEvent.SHIFT_DOWN_MASK) == 0
                && (key.getKeyCode() == KeyEvent.VK_SHIFT
                        || (key.getKeyChar() > ' ' && key.getKeyChar() != KeyEvent.CHAR_UNDEFINED));
        if (key.getID() != KeyEvent.KEY_PRESSED || writes) {
            return;
        }
        focusMayMove = true;
        SwingUtilities.invokeLater(() -> SwingUtilities.invokeLater(() -> {
            focusMayMove = false;
            deliverKept();
        }));
    }

    private void releaseIfSettled() {
        if (holding && jobs == 0) {
            release();
        }
    }

    private void release() {
        holding = false;
        patience.stop();
        SwingUtilities.invokeLater(this::deliverKept);
    }

    private void deliverKept() {
        while (!holding && !focusMayMove && !kept.isEmpty()) {
            KeyEvent next = kept.remove();
            Component target = window.getMostRecentFocusOwner();
            awaitFocusAfter(next);
            if (target != null) {
                try {
                    target.dispatchEvent(new Delivered(target, next));
                } catch (RuntimeException crash) {
                    SwingUtilities.invokeLater(this::deliverKept);
                    throw crash;
                }
            }
        }
    }

    private static final class Delivered extends KeyEvent {
        private static final long serialVersionUID = 1L;

        Delivered(Component target, KeyEvent key) {
            super(
                    target,
                    key.getID(),
                    key.getWhen(),
                    key.getModifiersEx(),
                    key.getKeyCode(),
                    key.getKeyChar(),
                    key.getKeyLocation());
        }
    }
}
