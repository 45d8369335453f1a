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
import sheets.core.editing.sentinel.SentinelRunner;
import sheets.core.files.disk.AtomicMultiFileWrite;
import sheets.core.files.disk.ChangedOnDiskException;
import sheets.core.files.disk.FileUpdate;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.disk.WorkingTreeLister;
import sheets.core.files.disk.WriteRecovery;
import sheets.core.files.sync.FileSynchronizer;
import sheets.core.files.sync.ImportPauseLock;
import sheets.core.files.sync.SyncReport;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.ObjectStore;
import sheets.db.StoreException;
import sheets.db.StoreSnapshot;
import sheets.db.WriteBatch;

/** The project's only writer. All changes to the store run here one at a time, and end in {@link #commit}. */
final class ProjectWriter implements FileSynchronizer.Writer {
    /** If a file changes during each of this many attempts, another program is writing it right now. */
    private static final int TRIES = 3;

    private final ImportPauseLock readingPause = new ImportPauseLock();

    private static final long LONGEST_WAIT_MILLIS = 500;
    private static final long WASTE_WHILE_OPEN = 32 << 20;
    private static final long WASTE_AT_REST = 1 << 20;

    private final WorkingTree tree;
    private final ObjectStore store;
    private final ExpertRegistry experts;
    private final UserDataRecoveryArchives copy;
    private final DeletedStoreRestorer restorer;
    private final Clock clock;
    private final Consumer<String> warnings;
    private final SentinelRunner sentinels;
    private final List<Consumer<Commit>> listeners = new CopyOnWriteArrayList<>();
    private final Semaphore writing = new Semaphore(1, true);
    private volatile CountDownLatch announcement = new CountDownLatch(0);
    private volatile WorkingTreeLister scanner;
    private boolean closed;

    /** The events of a commit that hit a disk error, and so may or may not have been stored. */
    private @Nullable Set<Event> uncertainEvents;

    ProjectWriter(
            WorkingTree tree,
            ObjectStore store,
            WorkingTreeCommitComparer comparer,
            UserDataRecoveryArchives copy,
            DeletedStoreRestorer restorer,
            Clock clock,
            Consumer<String> warnings) {
        this.tree = tree;
        this.store = store;
        experts = comparer.experts();
        scanner = () -> tree.list(comparer.experts().buildFileNames());
        this.copy = copy;
        this.restorer = restorer;
        this.clock = clock;
        this.warnings = warnings;
        sentinels = new SentinelRunner(comparer, warnings);
    }

    void addListener(Consumer<Commit> listener) {
        listeners.add(listener);
    }

    void removeListener(Consumer<Commit> listener) {
        listeners.remove(listener);
    }

    SyncReport catchUp(Set<String> suspects, Progress progress) {
        return exclusively(() -> new FileSynchronizer(tree, scanner, experts, this).checkAll(suspects, progress));
    }

    SyncReport catchUpWithChanges(Progress progress) {
        return exclusively(() -> new FileSynchronizer(tree, scanner, experts, this).checkChanges(progress));
    }

    @Override
    public ImportPauseLock readingPause() {
        return readingPause;
    }

    void scanWith(WorkingTreeLister watcher) {
        scanner = watcher;
    }

    /**
     * Runs the work with a new change log, which the work commits or drops. If a file changes on disk meanwhile,
     * reloads that file and retries.
     */
    <T> T withChangeLog(Function<TransactionChangeLog, T> work) {
        return exclusively(() -> {
            for (int tries = 1; ; tries++) {
                String changedPath;
                try (WriteBatch batch = store.begin()) {
                    return work.apply(new TransactionChangeLog(batch, now()));
                } catch (ChangedOnDiskException changed) {
                    if (tries == TRIES) {
                        throw changed;
                    }
                    changedPath = changed.path();
                }
                catchUp(Set.of(changedPath), Progress.UNSEEN);
            }
        });
    }

    /** Commits whatever the work records in a new change log. */
    void change(String label, Consumer<TransactionChangeLog> work) {
        withChangeLog(changeLog -> {
            work.accept(changeLog);
            commit(changeLog, label);
            return changeLog;
        });
    }

    /** Writes the recorded changes durably to the store, the files and the ASCII copy. */
    void persist(TransactionChangeLog changeLog, List<FileUpdate> updates) {
        sentinels.updateDerivedData(changeLog);
        boolean copyChanged = UserDataRecoveryArchives.raiseSerialIfChanged(changeLog);
        announcement = new CountDownLatch(1);
        writing.acquireUninterruptibly();
        try {
            write(changeLog, updates);
            if (changeLog.userDataChanged()) {
                copy.writeUserData(changeLog.batch());
            } else if (copyChanged) {
                copy.writeTexts(changeLog.batch());
            }
            if (UserDataRecoveryArchives.draftsChanged(changeLog)) {
                copy.writeDrafts(changeLog.batch());
            }
        } finally {
            writing.release();
        }
    }

    void stopWriting() {
        writing.acquireUninterruptibly();
    }

    Commit notifyListeners(TransactionChangeLog changeLog, String label, List<FragmentId> results) {
        return publish(new Commit(label, results, List.copyOf(changeLog.events())));
    }

    private Commit publish(Commit commit) {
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
    void awaitListeners() {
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
    public void commit(TransactionChangeLog changeLog, String label) {
        persist(changeLog, List.of());
        notifyListeners(changeLog, label, List.of());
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
        return restorer.hasLostItsFolder();
    }

    /**
     * The only commit allowed after the project's folder has been moved or deleted. It uses no path in that folder,
     * only the store's open file, which has moved with the folder.
     */
    synchronized void commitWithoutFolder(Consumer<TransactionChangeLog> change) {
        try (WriteBatch batch = store.begin()) {
            change.accept(new TransactionChangeLog(batch, now()));
            // Raising the serial number makes the next opening see that the ASCII copy is out of date.
            batch.put(ProjectTables.STATE, ProjectTables.COPY_SERIAL, UserDataRecoveryArchives.serialIn(batch) + 1);
            try {
                batch.commit();
            } finally {
                restorer.backUpOutsideTheFolder();
            }
        } catch (StoreException failure) {
            throw new Refusal(FailureMessages.explain(failure), failure);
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
            if (restorer.hasLostItsFolder()) {
                unlessClosed(lastWork);
                return;
            }
            unlessClosed(() -> exclusively(() -> {
                // Taking the write lock restores a deleted store, and this is the last chance to do so.
                lastWork.run();
                try (StoreSnapshot stored = store.snapshot()) {
                    copy.close(stored);
                }
                store.compactIfWasteExceeds(WASTE_AT_REST);
                return store;
            }));
        } finally {
            closed = true;
        }
    }

    synchronized <T> T exclusively(Supplier<T> work) {
        if (closed) {
            throw new Refusal("The project has been closed. Nothing was changed. Try again.");
        }
        try {
            restorer.ensureOnDisk();
            Optional.ofNullable(uncertainEvents).ifPresent(this::recoverFailedCommit);
            ArchiveRestorer.finish(store, tree, experts.buildFileNames(), warnings);
            store.compactIfWasteExceeds(WASTE_WHILE_OPEN);
            return work.get();
        } catch (StoreException failure) {
            throw new Refusal(FailureMessages.explain(failure), failure);
        } finally {
            announcement.countDown();
        }
    }

    private void write(TransactionChangeLog changeLog, List<FileUpdate> updates) {
        WriteBatch batch = changeLog.batch();
        if (updates.isEmpty()) {
            uncertainEvents = changeLog.events();
            batch.commit();
            uncertainEvents = null;
            return;
        }
        try (AtomicMultiFileWrite write = AtomicMultiFileWrite.prepare(tree, updates)) {
            batch.put(ProjectTables.STATE, ProjectTables.COMMITTED_WRITE, write.token());
            try {
                write.finish(batch::commit, batch::revert);
            } finally {
                uncertainEvents = write.isUndecided() ? changeLog.events() : null;
            }
        }
    }

    /** Reads the store to see whether a failed commit reached the disk, and updates the files and views to match. */
    private void recoverFailedCommit(Set<Event> events) {
        try (StoreSnapshot stored = store.snapshot()) {
            WriteRecovery.run(tree, experts.buildFileNames(), stored, warnings);
        } catch (IOException failure) {
            throw new IoRefusal(
                    "An earlier change cannot be finished",
                    failure,
                    "Check the free space and the permissions in " + tree.root() + ".");
        }
        uncertainEvents = null;
        try (StoreSnapshot stored = store.snapshot()) {
            copy.writeUserData(stored);
        }
        List<Event> told = events.stream()
                .filter(event -> !(event instanceof Event.Replaced))
                .toList();
        publish(new Commit("Recover", List.of(), told));
    }
}
