package sheets.ui.background;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The log of messages that the window has shown, latest first. Use it only on the Swing thread. */
public final class ActivityLog {
    private static final int KEPT = 500;

    /**
     * One message.
     *
     * @param details such as a stack trace, or empty
     */
    public record Item(LocalTime time, String message, boolean isWarning, String details) {}

    private final Deque<Item> items = new ArrayDeque<>();
    private final List<Runnable> listeners = new ArrayList<>();

    public void add(String message, boolean isWarning, String details) {
        if (!message.isBlank()) {
            items.addFirst(new Item(LocalTime.now(ZoneId.systemDefault()), message, isWarning, details));
            if (items.size() > KEPT) {
                items.removeLast();
            }
            listeners.forEach(Runnable::run);
        }
    }

    public List<Item> items() {
        return List.copyOf(items);
    }

    public void addListener(Runnable listener) {
        listeners.add(listener);
    }
}
