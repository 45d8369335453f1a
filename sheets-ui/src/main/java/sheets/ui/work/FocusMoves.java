package sheets.ui.work;

import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.util.Objects;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Waits for the requests for the focus that are under way. For Swing's thread. */
public final class FocusMoves {
    private FocusMoves() {}

    /**
     * Runs an action once the focus has stood still for two turns of the event loop. That is how long one request takes,
     * but AWT begins a second one only when the first has arrived.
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
