package sheets.ui.work;

import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.Toolkit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Passes each event to the windows' {@link TypeAhead}s first. A KeyEventDispatcher would not do: it sees only keys, and
 * only after they have passed a queue that clicks skip.
 */
final class EventGate extends EventQueue {
    private static final List<TypeAhead> KEEPERS = new CopyOnWriteArrayList<>();

    static {
        Toolkit.getDefaultToolkit().getSystemEventQueue().push(new EventGate());
    }

    private final SubmenuAim aim = new SubmenuAim();

    private EventGate() {}

    static void add(TypeAhead keeper) {
        KEEPERS.add(keeper);
    }

    static void remove(TypeAhead keeper) {
        KEEPERS.remove(keeper);
    }

    @Override
    protected void dispatchEvent(AWTEvent event) {
        if (KEEPERS.stream().noneMatch(keeper -> keeper.keepsInTurn(event)) && !aim.delays(event)) {
            super.dispatchEvent(event);
        }
    }
}
