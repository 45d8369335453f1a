package sheets.db;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;

/** The weak cache that keeps one {@link ObjectHandle} for each id in use. */
final class StoredObjectHandleCache {
    private final Map<Long, WeakHandle> slots = new HashMap<>();
    private final ReferenceQueue<ObjectHandle<?>> collected = new ReferenceQueue<>();

    @SuppressWarnings("unchecked") // The type was compared just before.
    synchronized <T> ObjectHandle<T> of(StoredObjectType<T> type, long id) {
        forgetCollected();
        WeakHandle slot = slots.get(id);
        ObjectHandle<?> known = slot == null ? null : slot.get();
        // An id from a batch that was abandoned is given out again, perhaps for another type.
        if (known != null && known.type().equals(type)) {
            return (ObjectHandle<T>) known;
        }
        ObjectHandle<T> handle = new ObjectHandle<>(type, id);
        slots.put(id, new WeakHandle(handle, collected));
        return handle;
    }

    private void forgetCollected() {
        for (Reference<?> dead = collected.poll(); dead != null; dead = collected.poll()) {
            slots.remove(((WeakHandle) dead).id, dead);
        }
    }

    private static final class WeakHandle extends WeakReference<ObjectHandle<?>> {
        final long id;

        WeakHandle(ObjectHandle<?> handle, ReferenceQueue<ObjectHandle<?>> queue) {
            super(handle, queue);
            id = handle.id();
        }
    }
}
