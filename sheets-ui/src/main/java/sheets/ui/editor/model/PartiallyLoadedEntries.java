package sheets.ui.editor.model;

import java.util.AbstractList;
import java.util.List;
import java.util.stream.IntStream;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.FragmentList;
import sheets.core.model.View;

/** A long list of which only the first and last entries have been read. Placeholders fill the middle. */
final class PartiallyLoadedEntries extends AbstractList<Entry> {
    private static final long UNREAD = 1L << 59;

    private final List<Entry> head;
    private final List<Entry> tail;
    private final int size;

    /** Reads the snapshot. */
    PartiallyLoadedEntries(FragmentList list, int each) {
        size = list.size();
        head = list.range(0, each);
        tail = list.range(size - each, size);
    }

    boolean isRead(int index) {
        return index < head.size() || index >= size - tail.size();
    }

    IntStream readIndexes() {
        return IntStream.concat(IntStream.range(0, head.size()), IntStream.range(size - tail.size(), size));
    }

    @Override
    public Entry get(int index) {
        if (!isRead(index)) {
            return new Entry(new FragmentId(UNREAD + index), false, View.FULL);
        }
        return index < head.size() ? head.get(index) : tail.get(index - size + tail.size());
    }

    @Override
    public int size() {
        return size;
    }
}
