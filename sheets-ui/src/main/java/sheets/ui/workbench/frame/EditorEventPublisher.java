package sheets.ui.workbench.frame;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Tells the parts of the window what the user does in the sheets. */
public final class EditorEventPublisher {
    private final List<Runnable> caretListeners = new CopyOnWriteArrayList<>();
    private final List<Runnable> cancelListeners = new CopyOnWriteArrayList<>();

    /** Adds a listener that is called when the caret or the current sheet may have changed. */
    public void onCaretMoved(Runnable listener) {
        caretListeners.add(listener);
    }

    /** Adds a listener that is called when the user cancels in a sheet, as with Escape. */
    public void onCancel(Runnable listener) {
        cancelListeners.add(listener);
    }

    public void caretMoved() {
        caretListeners.forEach(Runnable::run);
    }

    public void cancelled() {
        cancelListeners.forEach(Runnable::run);
    }
}
