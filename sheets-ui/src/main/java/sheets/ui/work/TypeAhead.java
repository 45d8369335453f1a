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
        if (event instanceof Delivered || !window.equals(SwingUtilities.getRoot(event.getComponent()))) {
            return false;
        }
        if (!holding && kept.isEmpty()) {
            Component asked = window.getMostRecentFocusOwner();
            if (asked == null || asked.equals(event.getComponent())) {
                return false;
            }
            // The focus is on its way. Swing sorts keys around that by the millisecond, which is too coarse.
            SwingUtilities.invokeLater(this::deliverNext);
        }
        kept.add(event);
        event.consume();
        return true;
    }

    private void releaseIfSettled() {
        if (holding && jobs == 0) {
            release();
        }
    }

    private void release() {
        holding = false;
        patience.stop();
        SwingUtilities.invokeLater(this::deliverNext);
    }

    /** One key for each turn of the event loop, so that a change of focus takes effect before the next key. */
    private void deliverNext() {
        if (holding || kept.isEmpty()) {
            return;
        }
        KeyEvent next = kept.remove();
        Component target = window.getMostRecentFocusOwner();
        try {
            if (target != null) {
                target.dispatchEvent(new Delivered(target, next));
            }
        } finally {
            SwingUtilities.invokeLater(this::deliverNext);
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
