package sheets.core.files.watch;

import static java.nio.file.StandardWatchEventKinds.ENTRY_CREATE;

import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.disk.WorkingTreeLister;
import sheets.core.files.disk.WorkingTreeListing;
import sheets.core.text.EnglishPhrases;

/**
 * Triggers synchronization, on its own thread, soon after each change on disk, and tells it which paths changed. If it
 * cannot watch, it polls. The watches begin with the first {@link #listAll}.
 *
 * <p>Events arrive late, so before it names the changes it creates a cookie file in the store's folder and waits for
 * that file's event. Linux reports events in order, so every earlier change has then been reported. On other systems,
 * and on file systems that another machine may change, it never claims to know the changes.
 */
public final class FileWatcher implements WorkingTreeLister, AutoCloseable {
    /** Long enough for a program that empties a file and then fills it. */
    private static final long QUIET_NANOS = TimeUnit.MILLISECONDS.toNanos(60);

    /** The longest that a continuous stream of events can delay synchronization. */
    private static final long LONGEST_WAIT_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    /** The same once the store is gone. Restoring it while the whole project is being deleted would fail the deletion. */
    private static final long LONGEST_WAIT_WITHOUT_STORE_NANOS = TimeUnit.SECONDS.toNanos(30);

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Between polls, it sleeps at least this many times as long as the last poll took. */
    private static final int POLL_REST = 4;

    private static final long COOKIE_MILLIS = 500;

    private static final Set<String> LOCAL_FILE_SYSTEMS =
            Set.of("ext2", "ext3", "ext4", "xfs", "btrfs", "zfs", "f2fs", "bcachefs", "tmpfs", "overlay");

    private final WorkingTree tree;
    private final Set<String> buildFileNames;
    private final Consumer<String> warnings;
    private final Semaphore wakeUps = new Semaphore(0);
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final AtomicBoolean failed = new AtomicBoolean();
    private final AtomicLong lastCookie = new AtomicLong();
    private final Map<String, CompletableFuture<Boolean>> cookies = new ConcurrentHashMap<>();
    private volatile @Nullable Watching watching;
    private volatile @Nullable WatchKey cookieKey;
    private volatile boolean closed;

    /** @param ordered whether every change is reported, in order */
    private record Watching(WatchService service, WatchedFolders folders, boolean ordered) {}

    private FileWatcher(WorkingTree tree, Set<String> buildFileNames, Consumer<String> warnings) {
        this.tree = tree;
        this.buildFileNames = buildFileNames;
        this.warnings = warnings;
    }

    /**
     * Returns at once.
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
        var watcher = new FileWatcher(tree, buildFileNames, warnings);
        if (registrar != null) {
            watcher.open(registrar);
        }
        DaemonThreads.start("sheets-watch", () -> watcher.trigger(catchUp));
        return watcher;
    }

    @Override
    public WorkingTreeListing listAll() {
        Watching now = watching;
        return now == null ? tree.list(buildFileNames) : now.folders().listAll();
    }

    @Override
    public Optional<Changes> listChanges() {
        Watching now = watching;
        return now != null && !now.folders().needsWalk() && awaitCookie(now)
                ? now.folders().listChanges()
                : Optional.empty();
    }

    @Override
    public void confirm() {
        Optional.ofNullable(watching).ifPresent(now -> now.folders().confirm());
    }

    /** Whether it can tell, without a walk, what has changed up to this moment. */
    public boolean isExact() {
        Watching now = watching;
        return now != null && now.ordered();
    }

    /** Whether the store is certain to show every change made before this call. Any thread may ask. */
    public boolean isSynced() {
        Watching now = watching;
        return now != null
                && now.folders().isSynced()
                && awaitCookie(now)
                && now.folders().isSynced();
    }

    /** Waits for any synchronization that it has triggered, since interrupting it could damage the store. */
    @Override
    public void close() {
        closed = true;
        stopWatching();
        stopped.join();
    }

    private void open(WatchedFolders.Registrar registrar) {
        try {
            boolean ordered = System.getProperty("os.name").equals("Linux") && isOnLocalDisk();
            WatchService service = tree.root().getFileSystem().newWatchService();
            var opened = new Watching(
                    service,
                    new WatchedFolders(tree, buildFileNames, service, registrar, this::fallBackToPolling),
                    ordered);
            watching = opened;
            DaemonThreads.start("sheets-watch-events", () -> readEvents(opened));
        } catch (IOException failure) {
            fallBackToPolling(failure);
        }
    }

    private boolean isOnLocalDisk() {
        try {
            return LOCAL_FILE_SYSTEMS.contains(Files.getFileStore(tree.root()).type());
        } catch (IOException unknownMount) {
            return false;
        }
    }

    private void fallBackToPolling(IOException failure) {
        stopWatching();
        if (!failed.getAndSet(true)) {
            warnings.accept("Cannot watch the project's folders: " + EnglishPhrases.causeOf(failure)
                    + ". Sheets looks for changes at intervals instead, which is slower. On Linux, raise"
                    + " fs.inotify.max_user_watches and max_user_instances, or have git ignore large folders.");
        }
    }

    /** Releases the watches, for other programs to use. */
    private void stopWatching() {
        Watching last = watching;
        watching = null;
        wakeUps.release();
        try {
            if (last != null) {
                last.service().close();
            }
        } catch (IOException ignored) {
            // The service counts as closed all the same, and wakes its thread.
        }
    }

    private boolean awaitCookie(Watching now) {
        if (!now.ordered()) {
            return false;
        }
        String name = "cookie-" + lastCookie.incrementAndGet();
        var reported = new CompletableFuture<Boolean>();
        cookies.put(name, reported);
        try {
            WatchKey key = cookieKey;
            if (key == null || !key.isValid()) {
                cookieKey = tree.storeFolder().register(now.service(), ENTRY_CREATE);
            }
            Path cookie = tree.storeFolder().resolve(name);
            Files.deleteIfExists(cookie);
            Files.delete(Files.createFile(cookie));
            if (reported.completeOnTimeout(false, COOKIE_MILLIS, TimeUnit.MILLISECONDS)
                    .join()) {
                return true;
            }
        } catch (IOException | ClosedWatchServiceException noCookie) {
            // The caller walks the tree, and that reports a full disk or a lost folder.
        } finally {
            cookies.remove(name);
        }
        // The store's folder may have been replaced.
        cookieKey = null;
        return false;
    }

    private void readEvents(Watching now) {
        try {
            while (true) {
                List<CompletableFuture<Boolean>> reported = new ArrayList<>();
                take(now.service().take(), now, reported);
                // A cookie's key may have been queued for an earlier event, and so ahead of keys with older events.
                for (WatchKey key; !reported.isEmpty() && (key = now.service().poll()) != null; ) {
                    take(key, now, reported);
                }
                reported.forEach(cookie -> cookie.complete(true));
            }
        } catch (ClosedWatchServiceException | InterruptedException stop) {
            // This is how it is told to stop.
        }
    }

    private void take(WatchKey key, Watching now, List<CompletableFuture<Boolean>> reported) {
        List<WatchEvent<?>> events = key.pollEvents();
        key.reset();
        if (now.folders().take(key, events)) {
            wakeUps.release();
        }
        if (key.equals(cookieKey)) {
            events.forEach(event -> Optional.ofNullable(cookies.get(String.valueOf(event.context())))
                    .ifPresent(reported::add));
        }
    }

    private void trigger(Runnable catchUp) {
        try {
            long rest = POLL_NANOS;
            while (awaitReason(rest)) {
                long began = System.nanoTime();
                catchUpOnce(catchUp);
                rest = Math.max(POLL_NANOS, POLL_REST * (System.nanoTime() - began));
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        } finally {
            stopped.complete(null);
        }
    }

    /** Waits for a change and for the end of its events, or else for the next poll. Returns false once closed. */
    private boolean awaitReason(long pollNanos) throws InterruptedException {
        if (!closed && wakeUps.tryAcquire(watching == null ? pollNanos : Long.MAX_VALUE, TimeUnit.NANOSECONDS)) {
            long first = System.nanoTime();
            do {
                wakeUps.drainPermits();
            } while (!closed
                    && System.nanoTime() - first < longestWait()
                    && wakeUps.tryAcquire(QUIET_NANOS, TimeUnit.NANOSECONDS));
        }
        return !closed;
    }

    private long longestWait() {
        return Files.isDirectory(tree.storeFolder()) ? LONGEST_WAIT_NANOS : LONGEST_WAIT_WITHOUT_STORE_NANOS;
    }

    private static void catchUpOnce(Runnable catchUp) {
        try {
            catchUp.run();
        } catch (RuntimeException crash) {
            // The next change must still be followed.
            Thread thread = Thread.currentThread();
            thread.getUncaughtExceptionHandler().uncaughtException(thread, crash);
        }
    }
}
