package sheets.ui.work;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A thread that does jobs in order. A job that throws is reported as uncaught, and the next one runs. */
public final class Lane {
    private final ExecutorService executor;

    public Lane(String name) {
        executor = Executors.newSingleThreadExecutor(job -> {
            var thread = new Thread(job, "sheets-" + name);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Does nothing once the lane has been told to finish. */
    public synchronized void run(Runnable job) {
        if (!executor.isShutdown()) {
            executor.execute(() -> {
                Lag.sometimes();
                job.run();
            });
        }
    }

    /** Returns when the jobs already given are done. */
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
