package sheets.db;

import java.util.Arrays;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The canonical reference to a stored object: while anyone holds it, every lookup of its id returns this same handle.
 * It decodes the value lazily, and again only when a version has different bytes.
 */
public final class ObjectHandle<T> {
    private final StoredObjectType<T> type;
    private final long id;
    private byte @Nullable [] decodedFrom;
    private @Nullable T value;

    ObjectHandle(StoredObjectType<T> type, long id) {
        this.type = type;
        this.id = id;
    }

    public long id() {
        return id;
    }

    StoredObjectType<T> type() {
        return type;
    }

    /** The value in one version of the store, in which the object must exist. */
    public synchronized T in(StoreView view) {
        byte[] bytes = view.read(type.table().encodeKey(id));
        if (bytes == null) {
            throw new NoSuchElementException(
                    "This version has no " + type.table().name() + " " + id);
        }
        if (value == null || !Arrays.equals(bytes, decodedFrom)) {
            value = type.table().values().read(new RowReader(bytes));
            decodedFrom = bytes;
        }
        return value;
    }
}
