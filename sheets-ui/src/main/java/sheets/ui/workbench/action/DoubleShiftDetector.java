package sheets.ui.workbench.action;

import java.awt.KeyEventDispatcher;
import java.awt.event.KeyEvent;

/** Runs an action when Shift is tapped twice, with no other key between. It consumes no event. */
public final class DoubleShiftDetector implements KeyEventDispatcher {
    private static final long LONGEST_PAUSE_MILLIS = 300;

    /** Down, up, down and up. */
    private static final int STEPS = 4;

    private final Runnable action;
    private int steps;
    private long latest;

    public DoubleShiftDetector(Runnable action) {
        this.action = action;
    }

    @Override
    public boolean dispatchKeyEvent(KeyEvent event) {
        boolean isShiftAlone =
                event.getKeyCode() == KeyEvent.VK_SHIFT && (event.getModifiersEx() & ~KeyEvent.SHIFT_DOWN_MASK) == 0;
        boolean isDown = event.getID() == KeyEvent.KEY_PRESSED;
        if (!isShiftAlone) {
            steps = 0;
        } else if (isDown == (steps % 2 == 0) && event.getWhen() - latest <= LONGEST_PAUSE_MILLIS) {
            steps++;
        } else {
            steps = isDown ? 1 : 0;
        }
        latest = event.getWhen();
        if (steps == STEPS) {
            steps = 0;
            action.run();
        }
        return false;
    }
}
