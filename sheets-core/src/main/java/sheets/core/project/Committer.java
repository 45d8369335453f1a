package sheets.core.project;

import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.compare.Comparer;
import sheets.core.files.ChangedOnDisk;
import sheets.core.files.FileUpdate;
import sheets.core.files.Recovery;
import sheets.core.files.SafeWrite;
import sheets.core.files.WorkingTree;
import sheets.core.language.Experts;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.program.Ledger;
import sheets.core.sentinel.Sentinels;
import sheets.core.store.Tables;
import sheets.core.sync.CatchUp;
import sheets.core.sync.SyncReport;
import sheets.core.text.English;
import sheets.db.Batch;
import sheets.db.ObjectStore;
import sheets.db.StoreException;
import sheets.db.StoreSnapshot;

/** The project's only writer. All changes to the store run here one at a time, and end in {@link #commit}. */
final class Committer implements CatchUp.Writer {
    /** If a file changes during each of this many attempts, another program is writing it right now. */
    private static final int TRIES = 3;

    private static final long LONGEST_WAIT_MILLIS = 500;
    private static final long WASTE_WHILE_OPEN = 32 << 20;
    private static final long WASTE_AT_REST = 1 << 20;

    private final WorkingTree tree;
    private final ObjectStore store;
    private final Experts experts;
    private final AsciiCopy copy;
    private final StoreKeeper keeper;
    private final Clock clock;
    private final Consumer<String> warnings;
    private final Sentinels sentinels;
    private final List<Consumer<Commit>> listeners = new CopyOnWriteArrayList<>();
    private final Semaphore writing = new Semaphore(1, true);
    private volatile CountDownLatch announcement = new CountDownLatch(0);
    private boolean closed;

    /** The events of a commit that hit a disk error, and so may or may not have been stored. */
    private @Nullable Set<Event> inDoubt;

    Committer(
            WorkingTree tree,
            ObjectStore store,
            Comparer comparer,
            AsciiCopy copy,
            StoreKeeper keeper,
            Clock clock,
            Consumer<String> warnings) {
        this.tree = tree;
        this.store = store;
        experts = comparer.experts();
        this.copy = copy;
        this.keeper = keeper;
        this.clock = clock;
        this.warnings = warnings;
        sentinels = new Sentinels(comparer, warnings);
    }

    void addListener(Consumer<Commit> listener) {
        listeners.add(listener);
    }

    SyncReport catchUp(Set<String> suspects, Progress progress) {
        return inTurn(() -> new CatchUp(tree, experts, this).run(suspects, progress));
    }

    /**
     * Runs the work with a new change log, which the work commits or drops. If a file changes on disk meanwhile,
     * reloads that file and retries.
     */
    <T> T withLedger(Function<Ledger, T> work) {
        return inTurn(() -> {
            for (int tries = 1; ; tries++) {
                String changedPath;
                try (Batch batch = store.begin()) {
                    return work.apply(new Ledger(batch, now()));
                } catch (ChangedOnDisk changed) {
                    if (tries == TRIES) {
                        throw changed;
                    }
                    changedPath = changed.path();
                }
                catchUp(Set.of(changedPath), Progress.UNSEEN);
            }
        });
    }

    /** Writes the recorded changes durably to the store, the files and the ASCII copy. */
    void persist(Ledger ledger, List<FileUpdate> updates) {
        sentinels.settle(ledger);
        boolean copyChanged = AsciiCopy.raiseSerialIfChanged(ledger);
        announcement = new CountDownLatch(1);
        writing.acquireUninterruptibly();
        try {
            write(ledger, updates);
            if (ledger.userDataChanged()) {
                copy.writeUserData(ledger.batch());
            } else if (copyChanged) {
                copy.writeTexts(ledger.batch());
            }
            if (AsciiCopy.draftsChanged(ledger)) {
                copy.writeDrafts(ledger.batch());
            }
        } finally {
            writing.release();
        }
    }

    void stopWriting() {
        writing.acquireUninterruptibly();
    }

    Commit announce(Ledger ledger, String label, List<FragmentId> results) {
        return tell(new Commit(label, results, List.copyOf(ledger.events())));
    }

    private Commit tell(Commit commit) {
        for (Consumer<Commit> listener : commit.events().isEmpty() ? List.<Consumer<Commit>>of() : listeners) {
            try {
                listener.accept(commit);
            } catch (RuntimeException crash) {
                // The commit has happened, so its caller must not be told that it failed.
                warnings.accept("A view failed to update after \"" + commit.label() + "\" (" + crash + ").");
            }
        }
        announcement.countDown();
        return commit;
    }

    /** Waits briefly for the listeners. It gives up on a slow disk, since showing code early beats showing none. */
    void awaitAnnouncement() {
        CountDownLatch awaited = announcement;
        try {
            if (!awaited.await(LONGEST_WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                awaited.countDown();
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void commit(Ledger ledger, String label) {
        persist(ledger, List.of());
        announce(ledger, label, List.of());
    }

    @Override
    public ObjectStore store() {
        return store;
    }

    @Override
    public long now() {
        return clock.millis();
    }

    boolean hasLostItsFolder() {
        return keeper.hasLostItsFolder();
    }

    /**
     * The only commit allowed after the project's folder has been moved or deleted. It uses no path in that folder,
     * only the store's open file, which has moved with the folder.
     */
    synchronized void commitWithoutFolder(Consumer<Ledger> change) {
        try (Batch batch = store.begin()) {
            change.accept(new Ledger(batch, now()));
            // Raising the serial number makes the next opening see that the ASCII copy is out of
            // date.
            batch.put(Tables.STATE, Tables.COPY_SERIAL, AsciiCopy.serialIn(batch) + 1);
            try {
                batch.commit();
            } finally {
                keeper.keepOutsideTheFolder();
            }
        } catch (StoreException failure) {
            throw new Refusal(Failures.explain(failure), failure);
        }
    }

    /** Runs the work as the writer, unless the project has been closed. */
    synchronized void unlessClosed(Runnable work) {
        if (!closed) {
            work.run();
        }
    }

    synchronized void close(Runnable lastWork) {
        try (store) {
            if (keeper.hasLostItsFolder()) {
                unlessClosed(lastWork);
                return;
            }
            unlessClosed(() -> inTurn(() -> {
                // Taking the write lock restores a deleted store, and this is the last chance to do
                // so.
                lastWork.run();
                try (StoreSnapshot stored = store.snapshot()) {
                    copy.close(stored);
                }
                store.compactIfItWastes(WASTE_AT_REST);
                return store;
            }));
        } finally {
            closed = true;
        }
    }

    synchronized <T> T inTurn(Supplier<T> work) {
        if (closed) {
            throw new Refusal("The project has been closed. Nothing was changed. Try again.");
        }
        try {
            keeper.ensureOnDisk();
            Optional.ofNullable(inDoubt).ifPresent(this::settleDoubt);
            Undumping.finish(store, tree, experts.buildFileNames(), warnings);
            store.compactIfItWastes(WASTE_WHILE_OPEN);
            return work.get();
        } catch (StoreException failure) {
            throw new Refusal(Failures.explain(failure), failure);
        } finally {
            announcement.countDown();
        }
    }

    private void write(Ledger ledger, List<FileUpdate> updates) {
        Batch batch = ledger.batch();
        if (updates.isEmpty()) {
            inDoubt = ledger.events();
            batch.commit();
            inDoubt = null;
            return;
        }
        try (SafeWrite write = SafeWrite.prepare(tree, updates)) {
            batch.put(Tables.STATE, Tables.COMMITTED_WRITE, write.token());
            try {
                write.finish(batch::commit, batch::revert);
            } finally {
                inDoubt = write.isUndecided() ? ledger.events() : null;
            }
        }
    }

    /** Reads the store to see whether a failed commit reached the disk, and updates the files and views to match. */
    private void settleDoubt(Set<Event> events) {
        try (StoreSnapshot stored = store.snapshot()) {
            Recovery.run(tree, experts.buildFileNames(), stored, warnings);
        } catch (IOException failure) {
            throw new Refusal(
                    "An earlier change cannot be finished: " + English.causeOf(failure)
                            + ". Check the free space and the permissions in " + tree.root() + ".",
                    failure);
        }
        inDoubt = null;
        try (StoreSnapshot stored = store.snapshot()) {
            copy.writeUserData(stored);
        }
        tell(new Commit(
                "Recover",
                List.of(),
                events.stream()
                        .filter(event -> !(event instanceof Event.Replaced))
                        .toList()));
    }
}
