package sheets.ui.background;

import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.util.Objects;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Waits for pending focus requests. Use it only on the Swing thread. */
public final class PendingFocusWaiter {
    private PendingFocusWaiter() {}

    /**
     * Runs an action once the focus has not changed for two turns of the event loop. One focus request takes two turns,
     * and AWT starts the next request only when the first has completed.
     */
    public static void whenOver(Runnable action) {
        Component before = owner();
        SwingUtilities.invokeLater(() -> SwingUtilities.invokeLater(() -> {
            if (Objects.equals(owner(), before)) {
                action.run();
            } else {
                whenOver(action);
            }
        }));
    }

    private static @Nullable Component owner() {
        return KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner();
    }
}
