package sheets.core.project;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.expert.LanguageExpert;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;

/** Runs {@link LanguageExpert#index} on a background thread while nothing reads or changes the project. Thread-safe. */
final class IdleTimeIndexer {
    /** An expert may be waiting for a build tool, which ends only when the project has closed. */
    private static final long MILLIS_TO_STOP = 2_000;

    private final List<LanguageExpert> experts;
    private final Function<BooleanSupplier, Snapshot> snapshots;
    private final Consumer<String> warnings;
    private @Nullable Thread thread;
    private int readers;
    private long lastUseNanos;

    /** Counts the reads and the changes. Indexing is abandoned when this moves. */
    private long uses = 1;

    private boolean stopped;
    private boolean waitsForUse;

    IdleTimeIndexer(
            List<LanguageExpert> experts, Function<BooleanSupplier, Snapshot> snapshots, Consumer<String> warnings) {
        this.experts = experts;
        this.snapshots = snapshots;
        this.warnings = warnings;
    }

    /** Returns false if it was started before. */
    @SuppressWarnings("ThreadPriorityCheck") // Nothing depends on it but the speed of other work.
    synchronized boolean start(Duration idle) {
        if (thread != null || stopped) {
            return false;
        }
        postpone();
        thread = DaemonThreads.named("sheets-indexer").newThread(() -> run(idle));
        thread.setPriority(Thread.MIN_PRIORITY);
        thread.start();
        return true;
    }

    synchronized void readerCame() {
        readers++;
        postpone();
    }

    synchronized void readerLeft() {
        readers--;
        postpone();
    }

    synchronized void postpone() {
        uses++;
        lastUseNanos = System.nanoTime();
        if (waitsForUse) {
            notifyAll();
        }
    }

    void stop() {
        Thread running;
        synchronized (this) {
            stopped = true;
            running = thread;
            notifyAll();
        }
        try {
            if (running != null) {
                running.join(MILLIS_TO_STOP);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Duration idle) {
        try {
            for (long seen = awaitIdle(0, idle); !isStopped(); seen = awaitIdle(seen, idle)) {
                index(seen);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | OutOfMemoryError failure) {
            if (!isStopped()) {
                warnings.accept(
                        "Indexing in the background failed (" + failure + "). Queries will compile what they need.");
            }
        }
    }

    /** Waits for a use after the one that was seen, and then for a pause. Returns the count of uses. */
    private synchronized long awaitIdle(long seen, Duration idle) throws InterruptedException {
        while (!stopped) {
            long left = idle.toNanos() - (System.nanoTime() - lastUseNanos);
            waitsForUse = uses == seen || readers > 0;
            if (waitsForUse) {
                wait();
            } else if (left > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, left);
            } else {
                break;
            }
        }
        return uses;
    }

    private void index(long seen) {
        try (Snapshot snapshot = snapshots.apply(() -> isUsedSince(seen))) {
            experts.forEach(expert -> expert.index(snapshot));
        } catch (CancellationException | Refusal later) {
            // It goes on at the next pause. A query that meets the same refusal reports it.
        }
    }

    private synchronized boolean isUsedSince(long seen) {
        return stopped || uses != seen;
    }

    private synchronized boolean isStopped() {
        return stopped;
    }
}
