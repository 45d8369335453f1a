package sheets.core.files.watch;

import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.WatchService;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.WorkingTree;
import sheets.core.text.EnglishPhrases;

/** Triggers synchronization, on its own thread, soon after each change on disk. If it cannot watch, it polls. */
public final class FileWatcher implements AutoCloseable {
    /** Long enough for a program that empties a file and then fills it. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(60);

    /** The longest that a continuous stream of events can delay synchronization. */
    private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Between polls, it sleeps at least this many times as long as the last poll took. */
    private static final int POLL_REST = 4;

    private final WorkingTree tree;
    private final Set<String> buildFileNames;
    private final Runnable catchUp;
    private final Consumer<String> warnings;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private @Nullable WatchService service;

    private FileWatcher(WorkingTree tree, Set<String> buildFileNames, Runnable catchUp, Consumer<String> warnings) {
        this.tree = tree;
        this.buildFileNames = buildFileNames;
        this.catchUp = catchUp;
        this.warnings = warnings;
    }

    /**
     * Returns at once. The first synchronization runs once the watches are in place, so that no change is missed.
     *
     * @param warnings is told, once, if it falls back to polling
     */
    public static FileWatcher start(
            WorkingTree tree, Set<String> buildFileNames, Runnable catchUp, Consumer<String> warnings) {
        // On macOS the JDK's service is itself a poller, and looks only every few seconds.
        boolean slowService = System.getProperty("os.name").startsWith("Mac");
        return start(tree, buildFileNames, catchUp, warnings, slowService ? null : WatchedFolders::register);
    }

    /** With no registrar, it polls. */
    static FileWatcher start(
            WorkingTree tree,
            Set<String> buildFileNames,
            Runnable catchUp,
            Consumer<String> warnings,
            WatchedFolders.@Nullable Registrar registrar) {
        var watcher = new FileWatcher(tree, buildFileNames, catchUp, warnings);
        var thread = new Thread(() -> watcher.run(registrar), "sheets-watch");
        thread.setDaemon(true);
        thread.start();
        return watcher;
    }

    /** Waits for any synchronization in progress, since interrupting it could damage the store. */
    @Override
    public void close() {
        synchronized (this) {
            closing.countDown();
            try {
                if (service != null) {
                    service.close();
                }
            } catch (IOException ignored) {
                // The service counts as closed all the same, and wakes its thread.
            }
        }
        stopped.join();
    }

    private void run(WatchedFolders.@Nullable Registrar registrar) {
        try {
            if (registrar != null) {
                watch(registrar);
            }
            poll();
        } catch (ClosedWatchServiceException | InterruptedException closed) {
            // This is how it is told to stop.
        } finally {
            stopped.complete(null);
        }
    }

    /** Returns only if watching fails, after releasing its watches for other programs to use. */
    private void watch(WatchedFolders.Registrar registrar) throws InterruptedException {
        try (WatchService opened = openService()) {
            var watches = new WatchedFolders(tree, buildFileNames, opened, registrar);
            watches.renew();
            while (true) {
                catchUpOnce();
                // A new folder may have been filled after that synchronization, but before its watch began.
                if (!watches.isOutdated() || !watches.renew()) {
                    awaitChange(watches);
                }
            }
        } catch (IOException failure) {
            warnings.accept("Cannot watch the project's folders: " + EnglishPhrases.causeOf(failure)
                    + ". Sheets looks for changes at intervals instead, which is slower. On Linux, raise"
                    + " fs.inotify.max_user_watches and max_user_instances, or have git ignore large folders.");
        }
    }

    private synchronized WatchService openService() throws IOException {
        if (closing.getCount() == 0) {
            throw new ClosedWatchServiceException();
        }
        service = tree.root().getFileSystem().newWatchService();
        return service;
    }

    private static void awaitChange(WatchedFolders watches) throws InterruptedException {
        watches.awaitEvent(Long.MAX_VALUE);
        long first = System.nanoTime();
        long left = LONGEST_WAIT_NANOS;
        while (left > 0 && watches.awaitEvent(Math.min(QUIET_NANOS, left))) {
            left = LONGEST_WAIT_NANOS - (System.nanoTime() - first);
        }
    }

    private void poll() throws InterruptedException {
        long rest = 0;
        while (!closing.await(rest, TimeUnit.NANOSECONDS)) {
            long began = System.nanoTime();
            catchUpOnce();
            rest = Math.max(POLL_NANOS, POLL_REST * (System.nanoTime() - began));
        }
    }

    private void catchUpOnce() {
        try {
            catchUp.run();
        } catch (RuntimeException crash) {
            // The next change must still be followed.
            Thread thread = Thread.currentThread();
            thread.getUncaughtExceptionHandler().uncaughtException(thread, crash);
        }
    }
}
