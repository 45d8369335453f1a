package sheets.ui.background;

import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.Toolkit;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Passes each event to the windows' {@link TypeAheadBuffer}s first. A KeyEventDispatcher would not do: it sees only keys, and
 * only after they have passed a queue that clicks skip.
 */
final class TypeAheadEventQueue extends EventQueue {
    private static final List<TypeAheadBuffer> KEEPERS = new CopyOnWriteArrayList<>();

    static {
        Toolkit.getDefaultToolkit().getSystemEventQueue().push(new TypeAheadEventQueue());
    }

    private final SubmenuHoverDelay snapper = new SubmenuHoverDelay();

    private TypeAheadEventQueue() {}

    static void add(TypeAheadBuffer keeper) {
        KEEPERS.add(keeper);
    }

    static void remove(TypeAheadBuffer keeper) {
        KEEPERS.remove(keeper);
    }

    @Override
    protected void dispatchEvent(AWTEvent event) {
        if (KEEPERS.stream().noneMatch(keeper -> keeper.buffers(event)) && !snapper.delays(event)) {
            super.dispatchEvent(event);
        }
    }
}
