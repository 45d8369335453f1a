package sheets.core.project;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.writer.UserDataWriter;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/**
 * Holds the drafts (unsaved texts): at most one for each fragment and branch, shared by all its viewers. Drafts of
 * other branches are called parked. The public methods touch only memory, so any thread may call them. The project
 * stores the changes soon after.
 */
public final class DraftRegistry {
    private final WorkingTree tree;
    private final Map<FragmentId, List<Draft>> drafts = new LinkedHashMap<>();
    /** For each fragment whose drafts are not yet stored, the sequence number of their last change. */
    private final Map<FragmentId, Long> unsaved = new HashMap<>();

    private final Map<FragmentId, LastSave> lastSaves = new HashMap<>();
    private final List<Consumer<FragmentId>> listeners = new CopyOnWriteArrayList<>();
    private final List<Runnable> branchListeners = new CopyOnWriteArrayList<>();
    private volatile String branch;
    private long changes;

    /**
     * The last save of a fragment's draft. Text typed during that save is based on the old edition, but already
     * includes what was saved.
     */
    private record LastSave(Edition from, Edition to, String branch) {}

    DraftRegistry(StoreView stored, WorkingTree tree) {
        this.tree = tree;
        branch = tree.checkedOut();
        loadFrom(stored);
    }

    /** The checked-out branch as of the last synchronization or write, in the form of {@link Draft#branch}. */
    public String branch() {
        return branch;
    }

    /** The fragment's draft on the present branch. */
    public Optional<Draft> of(FragmentId fragment) {
        return of(fragment, branch);
    }

    public Optional<Draft> of(FragmentId fragment, String onBranch) {
        return allOf(fragment).stream()
                .filter(draft -> draft.belongsOn(onBranch))
                .findFirst();
    }

    /** The fragment's drafts on all branches. */
    public synchronized List<Draft> allOf(FragmentId fragment) {
        return drafts.getOrDefault(fragment, List.of());
    }

    /** All drafts, including parked ones, oldest first. */
    public synchronized List<Draft> all() {
        return drafts.values().stream().flatMap(List::stream).toList();
    }

    public void put(Draft draft) {
        if (draft.fragment().isOfLibrary()) {
            throw new Refusal("Library code is read-only, so it can have no draft.");
        }
        synchronized (this) {
            set(draft.fragment(), draft.addedTo(allOf(draft.fragment())));
        }
        changed(draft.fragment());
    }

    /** Drops the draft of that fragment and branch. */
    public void discard(Draft draft) {
        synchronized (this) {
            set(draft.fragment(), draft.removedFrom(allOf(draft.fragment())));
        }
        changed(draft.fragment());
    }

    /** Moves a parked draft to the current branch. Returns false, and does nothing, if that branch has a draft. */
    public boolean unpark(Draft parked) {
        FragmentId fragment = parked.fragment();
        synchronized (this) {
            if (of(fragment).isPresent() || !allOf(fragment).contains(parked)) {
                return false;
            }
            var moved = new Draft(fragment, parked.base(), parked.text(), branch);
            set(fragment, moved.addedTo(parked.removedFrom(allOf(fragment))));
        }
        changed(fragment);
        return true;
    }

    /** The listener is called with the fragment whose draft was put or dropped, on the thread that made the change. */
    public void addListener(Consumer<FragmentId> listener) {
        listeners.add(listener);
    }

    /** The listener is called when {@link #branch} changes, on the thread that noticed. */
    public void addBranchListener(Runnable listener) {
        branchListeners.add(listener);
    }

    /** Reads git's HEAD. */
    void followBranch() {
        boolean moved;
        // Uses a separate lock, so that Swing's thread does not wait for this object's while the disk is read.
        synchronized (branchListeners) {
            String now = tree.checkedOut();
            moved = !now.equals(branch);
            branch = now;
        }
        if (moved) {
            branchListeners.forEach(Runnable::run);
        }
    }

    /** Loads the stored drafts, except for fragments with newer changes in memory. */
    void loadFrom(StoreView stored) {
        for (StoreTable.Row<Long, List<Draft>> row : stored.scan(ProjectTables.DRAFTS)) {
            var fragment = new FragmentId(row.key());
            boolean unknown;
            synchronized (this) {
                unknown = !unsaved.containsKey(fragment) && !row.value().equals(drafts.put(fragment, row.value()));
            }
            if (unknown) {
                changed(fragment);
            }
        }
    }

    /** The edition that the fragment must have for this draft to be saved without a merge. */
    synchronized Edition expectedEdition(Draft draft, Edition present) {
        return new LastSave(draft.base(), present, draft.branch()).equals(lastSaves.get(draft.fragment()))
                ? present
                : draft.base();
    }

    /**
     * Drops a draft that has been saved to its file, but keeps anything typed since.
     *
     * @param edition the fragment's new edition, or null if the draft was merged, or became several fragments or none
     */
    void committed(Draft draft, @Nullable Edition edition) {
        FragmentId fragment = draft.fragment();
        synchronized (this) {
            lastSaves.remove(fragment);
            if (edition != null) {
                lastSaves.put(fragment, new LastSave(draft.base(), edition, draft.branch()));
            }
            Draft latest = of(fragment, draft.branch()).orElse(draft);
            Draft kept = edition != null && latest.base().equals(draft.base())
                    ? latest.with(edition, latest.text())
                    : latest;
            List<Draft> all = allOf(fragment);
            set(fragment, latest.text().equals(draft.text()) ? latest.removedFrom(all) : kept.addedTo(all));
        }
        changed(fragment);
    }

    /** The drafts that may be newer than the store's. */
    synchronized List<Draft> unstored() {
        return unsaved.keySet().stream().flatMap(id -> allOf(id).stream()).toList();
    }

    /** Stores the drafts that changed since the last call. The caller must hold the write lock. */
    void save(ProjectWriter writer) {
        Map<FragmentId, List<Draft>> saving = new HashMap<>();
        long upTo;
        synchronized (this) {
            unsaved.keySet().forEach(fragment -> saving.put(fragment, allOf(fragment)));
            upTo = changes;
        }
        if (saving.isEmpty()) {
            return;
        }
        if (writer.hasLostItsFolder()) {
            // The drafts stay marked as unstored, so that they also reach the ASCII copy if the folder comes back.
            writer.commitWithoutFolder(changeLog -> {
                saving.forEach(new UserDataWriter(changeLog)::putDrafts);
                changeLog.batch().put(ProjectTables.STATE, DraftStoreWriter.FILE_IS_STALE, 1L);
            });
            return;
        }
        writer.change("Store drafts", changeLog -> {
            changeLog.batch().remove(ProjectTables.STATE, DraftStoreWriter.FILE_IS_STALE);
            saving.forEach(new UserDataWriter(changeLog)::putDrafts);
        });
        synchronized (this) {
            unsaved.values().removeIf(change -> change <= upTo);
        }
    }

    private void set(FragmentId fragment, List<Draft> newer) {
        drafts.compute(fragment, (same, old) -> newer.isEmpty() ? null : newer);
        unsaved.put(fragment, ++changes);
    }

    private void changed(FragmentId fragment) {
        listeners.forEach(listener -> listener.accept(fragment));
    }
}
