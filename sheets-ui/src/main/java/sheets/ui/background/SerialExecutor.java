package sheets.ui.background;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A thread that runs jobs in order. If a job throws, that is reported as uncaught, and the next job runs. */
public final class SerialExecutor {
    private final ExecutorService executor;

    public SerialExecutor(String name) {
        executor = Executors.newSingleThreadExecutor(job -> {
            var thread = new Thread(job, "sheets-" + name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Queues a job. Does nothing after {@link #finish}. */
    public synchronized void run(Runnable job) {
        if (!executor.isShutdown()) {
            executor.execute(() -> {
                RandomDelayInjector.sometimes();
                job.run();
            });
        }
    }

    /** Stops accepting jobs, and waits for the queued ones. */
    public void finish() {
        synchronized (this) {
            executor.shutdown();
        }
        boolean interrupted = false;
        while (!executor.isTerminated()) {
            try {
                executor.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
