package sheets.java.testing;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import sheets.core.model.Snapshot;
import sheets.core.tool.TestListener;

/** Lets only one run at a time use a project's cached classes. */
final class ClassCacheLock {
    private static final long POLL_MILLIS = 50;

    private final Semaphore turn = new Semaphore(1);

    private ClassCacheLock() {}

    /** Waits for the run before, unless the snapshot is abandoned. */
    static ClassCacheLock take(Snapshot snapshot, TestListener listener) {
        ClassCacheLock lock = snapshot.site().service(ClassCacheLock.class, site -> new ClassCacheLock());
        if (!lock.turn.tryAcquire()) {
            listener.notice("Waiting for the tests or the debugger that are running.");
            while (!lock.turn.tryAcquire()) {
                snapshot.throwIfAbandoned();
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
        }
        return lock;
    }

    void unlock() {
        turn.release();
    }
}
