package sheets.core.files.sync;

import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Stops a synchronization between two files, so that a question from the user can have the processors. Thread-safe. */
public final class ImportPauseLock {

    private int questions;

    /** The work must not wait for the synchronization. */
    public <T> T during(Supplier<T> work) {
        count(1);
        try {
            return work.get();
        } finally {
            count(-1);
        }
    }

    private synchronized void count(int more) {
        questions += more;
        notifyAll();
    }

    synchronized void awaitEnd() {
        try {
            while (questions > 0) {
                wait();
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }
}
