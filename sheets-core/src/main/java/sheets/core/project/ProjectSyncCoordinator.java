package sheets.core.project;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.core.files.sync.SyncReport;
import sheets.core.files.watch.FileWatcher;
import sheets.core.model.Progress;

/**
 * Knows whether the store shows the files, and runs the synchronizations that callers ask for. It shares their progress,
 * cancels them, and pauses the first import. Thread-safe.
 */
final class ProjectSyncCoordinator {
    private final ProjectWriter writer;
    private final IdleTimeIndexer indexer;
    private final boolean storeWasEmpty;
    private final Runnable afterSync;
    private final List<Progress> observers = new CopyOnWriteArrayList<>();
    private volatile @Nullable FileWatcher watcher;
    private volatile boolean hasSynced;
    private volatile boolean isCancelled;

    ProjectSyncCoordinator(ProjectWriter writer, IdleTimeIndexer indexer, boolean storeWasEmpty, Runnable afterSync) {
        this.writer = writer;
        this.indexer = indexer;
        this.storeWasEmpty = storeWasEmpty;
        this.afterSync = afterSync;
    }

    SyncReport checkEveryFile(Progress progress) {
        return synchronize(progress, shared -> writer.catchUp(Set.of(), shared));
    }

    SyncReport checkChangedFiles(Progress progress) {
        return synchronize(progress, writer::catchUpWithChanges);
    }

    void awaitSynced() {
        FileWatcher watching = watcher;
        if (watching == null || !(watching.isExact() ? watching.isSynced() : hasSynced)) {
            checkChangedFiles(Progress.UNSEEN);
        }
    }

    void watchWith(FileWatcher started) {
        writer.scanWith(started);
        watcher = started;
    }

    <T> Optional<T> ifStillImporting(Supplier<Optional<T>> work) {
        return storeWasEmpty && !hasSynced ? writer.readingPause().during(work) : Optional.empty();
    }

    void cancel() {
        isCancelled = true;
    }

    private SyncReport synchronize(Progress progress, Function<Progress, SyncReport> readFiles) {
        SyncReport report;
        // A caller that waits for another's synchronization sees the progress of that one.
        observers.add(progress);
        indexer.readerCame();
        try {
            report = readFiles.apply((done, all) -> {
                if (isCancelled) {
                    throw new CancellationException();
                }
                observers.forEach(observer -> observer.report(done, all));
            });
        } finally {
            observers.remove(progress);
            indexer.readerLeft();
        }
        hasSynced = true;
        afterSync.run();
        return report;
    }
}
