package sheets.core.project;

import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.change.Transaction;
import sheets.core.edit.Workspace;
import sheets.core.files.ChangedOnDisk;
import sheets.core.files.FileUpdate;
import sheets.core.files.SafeWrite;
import sheets.core.files.WorkingTree;
import sheets.core.language.Experts;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Tables;
import sheets.core.sync.CatchUp;
import sheets.core.sync.Progress;
import sheets.core.sync.SyncReport;
import sheets.db.Batch;
import sheets.db.ObjectStore;
import sheets.db.StoreException;

/** The project's one writer. Its methods take turns. */
final class Committer implements CatchUp.Writer {
    /** A file that has changed again on every one of these tries is being written by something else right now. */
    private static final int TRIES = 3;

    private final WorkingTree tree;
    private final ObjectStore store;
    private final Experts experts;
    private final Drafts drafts;
    private final Clock clock;
    private final Consumer<String> warnings;
    private final List<Consumer<Commit>> listeners = new CopyOnWriteArrayList<>();
    private boolean closed;

    Committer(
            WorkingTree tree,
            ObjectStore store,
            Experts experts,
            Drafts drafts,
            Clock clock,
            Consumer<String> warnings) {
        this.tree = tree;
        this.store = store;
        this.experts = experts;
        this.drafts = drafts;
        this.clock = clock;
        this.warnings = warnings;
    }

    void addListener(Consumer<Commit> listener) {
        listeners.add(listener);
    }

    SyncReport catchUp(Set<String> suspects, Progress progress) {
        return inTurn(
                () -> new CatchUp(tree, experts, this).run(tree.list(experts.buildFileNames()), suspects, progress));
    }

    Commit apply(Transaction transaction) {
        return inTurn(() -> {
            for (int tries = 1; ; tries++) {
                try {
                    return applyOnce(transaction);
                } catch (ChangedOnDisk changed) {
                    if (tries == TRIES) {
                        throw changed;
                    }
                    catchUp(Set.of(changed.path()), Progress.UNSEEN);
                }
            }
        });
    }

    synchronized void saveDrafts() {
        if (!closed) {
            inTurn(() -> {
                try (Batch batch = store.begin()) {
                    drafts.save(batch);
                    return batch;
                }
            });
        }
    }

    synchronized void close() {
        try (store) {
            saveDrafts();
        } finally {
            closed = true;
        }
    }

    @Override
    public ObjectStore store() {
        return store;
    }

    @Override
    public long now() {
        return clock.millis();
    }

    @Override
    public void commit(Batch batch, String label, Set<Event> events) {
        batch.commit();
        announce(new Commit(label, List.of(), List.copyOf(events)));
    }

    private Commit applyOnce(Transaction transaction) {
        Commit commit;
        List<Runnable> afterwards = new ArrayList<>();
        try (Batch batch = store.begin()) {
            Workspace workspace = new Workspace(batch, tree, experts, now());
            List<FragmentId> results = new ArrayList<>();
            for (Change change : transaction.changes()) {
                results.addAll(
                        change instanceof Change.CommitDraft draft
                                ? commitDraft(draft, batch, workspace, afterwards)
                                : workspace.apply(change));
            }
            write(batch, workspace.fileUpdates());
            commit = new Commit(transaction.label(), results, List.copyOf(workspace.events()));
        }
        afterwards.forEach(Runnable::run);
        announce(commit);
        return commit;
    }

    private List<FragmentId> commitDraft(
            Change.CommitDraft change, Batch batch, Workspace workspace, List<Runnable> afterwards) {
        Draft draft = change.draft();
        FragmentId id = draft.fragment();
        Fragment present = ProjectSnapshot.over(batch, experts).get(id);
        // A draft that says just what the fragment does now has nothing to overwrite.
        Edition expected = present.text().equals(draft.text())
                ? present.edition()
                : drafts.expectedEdition(draft, present.edition());
        List<FragmentId> results = workspace.apply(new Change.Replace(id, draft.text(), expected, change.force()));
        Edition edition = results.equals(List.of(id))
                ? ProjectSnapshot.over(batch, experts).get(id).edition()
                : null;
        batch.remove(Tables.DRAFTS, id.value());
        afterwards.add(() -> drafts.committed(draft, edition));
        return results;
    }

    private void write(Batch batch, List<FileUpdate> updates) {
        if (updates.isEmpty()) {
            batch.commit();
            return;
        }
        try (SafeWrite write = SafeWrite.prepare(tree, updates)) {
            batch.put(Tables.STATE, Tables.COMMITTED_WRITE, write.token());
            batch.commit();
            try {
                write.finish();
            } catch (Refusal failure) {
                batch.revert();
                throw failure;
            }
        }
    }

    private void announce(Commit commit) {
        for (Consumer<Commit> listener : commit.events().isEmpty() ? List.<Consumer<Commit>>of() : listeners) {
            try {
                listener.accept(commit);
            } catch (RuntimeException crash) {
                // The commit has happened, so its caller must not be told that it failed.
                warnings.accept("A view failed to follow \"" + commit.label() + "\" (" + crash + ").");
            }
        }
    }

    private synchronized <T> T inTurn(Supplier<T> work) {
        if (closed) {
            throw new Refusal("The project has been closed. Nothing was changed. Try again.");
        }
        try {
            return work.get();
        } catch (StoreException failure) {
            throw new Refusal(failure.getMessage(), failure);
        }
    }
}
