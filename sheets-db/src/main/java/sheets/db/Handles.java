package sheets.db;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

/** The weak cache that keeps one {@link Handle} for each id in use. */
final class Handles {
    private final Map<Long, Slot> slots = new HashMap<>();
    private final ReferenceQueue<Handle<?>> collected = new ReferenceQueue<>();

    @SuppressWarnings("unchecked") // The type was compared just before.
    synchronized <T> Handle<T> of(ObjectType<T> type, long id) {
        forgetCollected();
        Slot slot = slots.get(id);
        Handle<?> known = slot == null ? null : slot.get();
        // An id from a batch that was abandoned is given out again, perhaps for another type.
        if (known != null && known.type().equals(type)) {
            return (Handle<T>) known;
        }
        Handle<T> handle = new Handle<>(type, id);
        slots.put(id, new Slot(handle, collected));
        return handle;
    }

    private void forgetCollected() {
        for (Reference<?> dead = collected.poll(); dead != null; dead = collected.poll()) {
            slots.remove(((Slot) dead).id, dead);
        }
    }

    private static final class Slot extends WeakReference<Handle<?>> {
        final long id;

        Slot(Handle<?> handle, ReferenceQueue<Handle<?>> queue) {
            super(handle, queue);
            id = handle.id();
        }
    }
}
