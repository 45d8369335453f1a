package sheets.db;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Merges a batch's writes with the stored rows. Both inputs must be sorted in the same direction. */
final class MergingRowIterator implements Iterator<Map.Entry<byte[], byte[]>> {
    private final Iterator<Map.Entry<byte[], byte[]>> written;
    private final Iterator<Map.Entry<byte[], byte[]>> stored;
    private final int direction;
    private Map.@Nullable Entry<byte[], byte[]> nextWritten;
    private Map.@Nullable Entry<byte[], byte[]> nextStored;
    private Map.@Nullable Entry<byte[], byte[]> ready;

    MergingRowIterator(
            Iterator<Map.Entry<byte[], byte[]>> written,
            Iterator<Map.Entry<byte[], byte[]>> stored,
            boolean downwards) {
        this.written = written;
        this.stored = stored;
        direction = downwards ? -1 : 1;
        nextWritten = written.hasNext() ? written.next() : null;
        nextStored = stored.hasNext() ? stored.next() : null;
    }

    @Override
    public boolean hasNext() {
        while (ready == null && (nextWritten != null || nextStored != null)) {
            int order = order();
            if (order >= 0) {
                ready = nextStored;
                nextStored = stored.hasNext() ? stored.next() : null;
            }
            if (order <= 0) {
                ready = requireNonNull(nextWritten).getValue() == WriteBatch.REMOVED ? null : nextWritten;
                nextWritten = written.hasNext() ? written.next() : null;
            }
        }
        return ready != null;
    }

    @Override
    public Map.Entry<byte[], byte[]> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Map.Entry<byte[], byte[]> row = requireNonNull(ready);
        ready = null;
        return row;
    }

    /** Negative when the written row comes first. */
    private int order() {
        if (nextWritten == null || nextStored == null) {
            return nextWritten == null ? 1 : -1;
        }
        return direction * Arrays.compareUnsigned(nextWritten.getKey(), nextStored.getKey());
    }
}
