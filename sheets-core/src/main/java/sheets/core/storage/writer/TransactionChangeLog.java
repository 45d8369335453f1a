package sheets.core.storage.writer;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.core.storage.tables.UndoableEffect;
import sheets.db.WriteBatch;

/** A batch, with a log of the changes made in it. The sentinels and the undo history work from this log. */
public final class TransactionChangeLog {
    private final WriteBatch batch;
    private final long now;
    private final Set<Event> events = new LinkedHashSet<>();
    private final Set<Long> files = new LinkedHashSet<>();
    private final Set<Long> touched = new LinkedHashSet<>();
    private final Set<Long> sheetsToRerun = new HashSet<>();
    private final List<UndoableEffect> effects = new ArrayList<>();
    private boolean userDataChanged;
    private boolean draftsChanged;

    /** The time is in milliseconds. */
    public TransactionChangeLog(WriteBatch batch, long now) {
        this.batch = batch;
        this.now = now;
    }

    public WriteBatch batch() {
        return batch;
    }

    public long now() {
        return now;
    }

    public Set<Event> events() {
        return events;
    }

    /** The files that were stored anew or removed. */
    public Set<Long> files() {
        return files;
    }

    /** The fragments whose plane, or whose match with a query, may have changed even if their file did not. */
    public Set<Long> touched() {
        return touched;
    }

    /** The live sheets whose queries must be run again in full, because their definition or inputs have changed. */
    public Set<Long> sheetsToRerun() {
        return sheetsToRerun;
    }

    /** The effects that undo would have to revert, in the order in which they happened. */
    public List<UndoableEffect> effects() {
        return effects;
    }

    /** Whether anything that the user made has changed, apart from drafts. */
    public boolean userDataChanged() {
        return userDataChanged;
    }

    public void noteUserDataChanged() {
        userDataChanged = true;
    }

    public boolean draftsChanged() {
        return draftsChanged;
    }

    public void noteDraftsChanged() {
        draftsChanged = true;
    }

    public void noteModified(long fragment) {
        events.add(new Event.Modified(new FragmentId(fragment)));
    }

    public void contentsChanged(long container, Event.How how, Collection<Long> entries) {
        if (!entries.isEmpty() || how == Event.How.TOTALLY_CHANGED) {
            List<FragmentId> ids = entries.stream().map(FragmentId::new).toList();
            events.add(new Event.ContentsChanged(new FragmentId(container), how, ids));
        }
    }

    /** Reports how a container's list, or one stretch of it, differs from what it was. */
    public void noteListChanged(long container, List<Long> before, List<Long> after) {
        Set<Long> old = new HashSet<>(before);
        Set<Long> present = new HashSet<>(after);
        List<Long> removed = before.stream().filter(id -> !present.contains(id)).toList();
        List<Long> added = after.stream().filter(id -> !old.contains(id)).toList();
        contentsChanged(container, Event.How.REMOVED, removed);
        contentsChanged(container, Event.How.ADDED, added);
        List<Long> oldOrder = before.stream().filter(present::contains).toList();
        List<Long> newOrder = after.stream().filter(old::contains).toList();
        List<Long> moved = IntStream.range(0, newOrder.size())
                .filter(index -> !oldOrder.get(index).equals(newOrder.get(index)))
                .mapToObj(newOrder::get)
                .toList();
        contentsChanged(container, Event.How.MOVED, moved);
    }
}
