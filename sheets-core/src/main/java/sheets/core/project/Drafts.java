package sheets.core.project;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.files.WorkingTree;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.program.UserData;
import sheets.core.store.Tables;
import sheets.db.StoreView;
import sheets.db.Table;

/**
 * The uncommitted texts: at most one for each fragment, shared by all its viewers. These methods touch only memory, so
 * any thread may call them. The project stores the changes soon after.
 */
public final class Drafts {
    private final Map<FragmentId, Draft> drafts = new LinkedHashMap<>();
    private final Set<FragmentId> unsaved = new HashSet<>();
    private final Map<FragmentId, Succession> successions = new HashMap<>();
    private final List<Consumer<FragmentId>> listeners = new CopyOnWriteArrayList<>();
    private final Runnable saveSoon;

    /** The last commit of a fragment's draft. Typing that went on meanwhile began from the old edition, and includes it. */
    private record Succession(Edition from, Edition to) {}

    Drafts(StoreView stored, WorkingTree tree, Runnable saveSoon) {
        this.saveSoon = saveSoon;
        takeIn(stored);
    }

    /** Takes in the stored drafts that it does not know. */
    void takeIn(StoreView stored) {
        for (Table.Row<Long, Draft> row : stored.scan(Tables.DRAFTS)) {
            FragmentId fragment = row.value().fragment();
            boolean unknown;
            synchronized (this) {
                unknown = !unsaved.contains(fragment) && drafts.putIfAbsent(fragment, row.value()) == null;
            }
            if (unknown) {
                listeners.forEach(listener -> listener.accept(fragment));
            }
        }
    }

    public synchronized Optional<Draft> of(FragmentId fragment) {
        return Optional.ofNullable(drafts.get(fragment));
    }

    /** The oldest first. */
    public synchronized List<Draft> all() {
        return List.copyOf(drafts.values());
    }

    public void put(Draft draft) {
        synchronized (this) {
            drafts.put(draft.fragment(), draft);
            unsaved.add(draft.fragment());
        }
        changed(draft.fragment());
    }

    public void discard(FragmentId fragment) {
        synchronized (this) {
            if (drafts.remove(fragment) == null) {
                return;
            }
            unsaved.add(fragment);
        }
        changed(fragment);
    }

    /** The listener hears which fragment's draft was put or dropped, on the thread that did it. */
    public void addListener(Consumer<FragmentId> listener) {
        listeners.add(listener);
    }

    /** The edition that the fragment must have for this draft to be committed without overwriting anything. */
    synchronized Edition expectedEdition(Draft draft, Edition present) {
        Succession last = successions.get(draft.fragment());
        return last != null && last.from().equals(draft.base()) && last.to().equals(present) ? present : draft.base();
    }

    /**
     * Drops a draft that has been committed, or keeps what was typed since.
     *
     * @param edition the fragment's new one, or null if the draft became several fragments or none
     */
    void committed(Draft draft, @Nullable Edition edition) {
        FragmentId fragment = draft.fragment();
        synchronized (this) {
            successions.remove(fragment);
            if (edition != null) {
                successions.put(fragment, new Succession(draft.base(), edition));
            }
            Draft latest = drafts.get(fragment);
            if (latest == null || latest.text().equals(draft.text())) {
                drafts.remove(fragment);
            } else if (edition != null && latest.base().equals(draft.base())) {
                drafts.put(fragment, new Draft(fragment, edition, latest.text()));
            }
            unsaved.add(fragment);
        }
        changed(fragment);
    }

    /** Stores what has changed since the last time. Call it as the writer. */
    void save(Committer committer) {
        Map<FragmentId, Optional<Draft>> saving = new HashMap<>();
        synchronized (this) {
            unsaved.forEach(fragment -> saving.put(fragment, of(fragment)));
            unsaved.clear();
        }
        if (saving.isEmpty()) {
            return;
        }
        try {
            committer.withLedger(ledger -> {
                saving.forEach((fragment, draft) -> new UserData(ledger).putDraft(fragment, draft.orElse(null)));
                committer.commit(ledger, "Save drafts");
                return ledger;
            });
        } catch (RuntimeException failure) {
            synchronized (this) {
                unsaved.addAll(saving.keySet());
            }
            throw failure;
        }
    }

    private void changed(FragmentId fragment) {
        saveSoon.run();
        listeners.forEach(listener -> listener.accept(fragment));
    }
}
