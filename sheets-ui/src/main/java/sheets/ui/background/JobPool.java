package sheets.ui.background;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Runs jobs on a pool of threads. The jobs of one owner run in order, one at a time. Jobs of different owners never wait
 * for each other, because the pool grows to one thread for each busy owner. No thread is ever interrupted, since that
 * can damage the store. If a job throws, that is reported as uncaught, and the next job runs.
 */
public final class JobPool {
    private final ExecutorService threads;
    private final ConcurrentMap<Object, CompletableFuture<Void>> lastJobOf;
    private boolean finished;

    public JobPool(String name) {
        this(name, Thread.NORM_PRIORITY, new ConcurrentHashMap<>());
    }

    @SuppressWarnings("ThreadPriorityCheck") // It is only a hint: no order depends on it.
    private JobPool(String name, int priority, ConcurrentMap<Object, CompletableFuture<Void>> lastJobOf) {
        this.lastJobOf = lastJobOf;
        threads = Executors.newCachedThreadPool(job -> {
            var thread = new Thread(job, "sheets-" + name);
            thread.setDaemon(true);
            thread.setPriority(priority);
            return thread;
        });
    }

    /** A second pool, with threads of low priority. An owner's jobs stay in order across the two. */
    JobPool withLowPriority(String name) {
        return new JobPool(name, Thread.MIN_PRIORITY, lastJobOf);
    }

    /** Queues a job that the pool itself owns. */
    public void run(Runnable job) {
        run(this, job);
    }

    /** Queues a job. Does nothing after {@link #finish}. */
    @SuppressWarnings("FutureReturnValueIgnored") // Removing the entry cannot fail.
    void run(Object owner, Runnable job) {
        synchronized (lastJobOf) {
            if (finished) {
                return;
            }
            CompletableFuture<Void> done = lastJobOf
                    .getOrDefault(owner, CompletableFuture.completedFuture(null))
                    .thenRunAsync(() -> runReportingCrash(job), threads);
            lastJobOf.put(owner, done);
            done.thenRun(() -> lastJobOf.remove(owner, done));
        }
    }

    /** Stops {@link #finish} from waiting for the jobs that an owner has queued. */
    void abandon(Object owner) {
        lastJobOf.remove(owner);
    }

    /** Stops accepting jobs, and waits for the queued ones. */
    public void finish() {
        synchronized (lastJobOf) {
            finished = true;
        }
        lastJobOf.values().forEach(CompletableFuture::join);
    }

    private static void runReportingCrash(Runnable job) {
        RandomDelayInjector.sometimes();
        try {
            job.run();
        } catch (RuntimeException | Error crash) {
            Thread thread = Thread.currentThread();
            thread.getUncaughtExceptionHandler().uncaughtException(thread, crash);
        }
    }
}
