package sheets.core.files.sync;

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;

/** Stops a synchronization between two files, so that a question from the user can have the processors. Thread-safe. */
public final class FileReadingPause {

    /** Questions share the read lock. A reader of files takes the write lock only to wait for them. */
    private final ReadWriteLock lock = new ReentrantReadWriteLock();

    /** The work must not wait for the synchronization. */
    public <T> T during(Supplier<T> work) {
        lock.readLock().lock();
        try {
            return work.get();
        } finally {
            lock.readLock().unlock();
        }
    }

    void awaitEnd() {
        lock.writeLock().lock();
        lock.writeLock().unlock();
    }
}
