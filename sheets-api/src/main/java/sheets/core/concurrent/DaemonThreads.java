package sheets.core.concurrent;

import java.util.concurrent.ThreadFactory;

/** Makes named threads that do not keep the process running. */
public final class DaemonThreads {
    private DaemonThreads() {}

    public static void start(String name, Runnable work) {
        named(name).newThread(work).start();
    }

    public static ThreadFactory named(String name) {
        return named(name, 0);
    }

    /** Like {@link #named(String)}, with a stack of this size, or of the default size for 0. */
    public static ThreadFactory named(String name, long stackBytes) {
        return work -> {
            var thread = new Thread(null, work, name, stackBytes);
            thread.setDaemon(true);
            return thread;
        };
    }
}
