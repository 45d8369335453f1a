package sheets.ui.background;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/** Tracks the running background tasks. Any thread may start, advance and end one; listeners run on the Swing thread. */
public final class BackgroundTaskTracker {
    /** Tasks that end sooner than this are not shown. */
    private static final long SHOWN_AFTER = TimeUnit.MILLISECONDS.toNanos(300);

    private final List<Task> running = new CopyOnWriteArrayList<>();
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final Timer ticker = new Timer(200, event -> tick());

    /** One job. */
    public final class Task {
        private final String title;
        private final boolean cancellable;
        private final long begun = System.nanoTime();
        private volatile boolean cancelled;
        private volatile int done;
        private volatile int all;

        private Task(String title, boolean cancellable) {
            this.title = title;
            this.cancellable = cancellable;
        }

        public String title() {
            return title;
        }

        public long seconds() {
            return TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - begun);
        }

        public void advance(int newDone, int newAll) {
            done = newDone;
            all = newAll;
        }

        public int done() {
            return done;
        }

        /** The total amount of work, or 0 if it is unknown. */
        public int all() {
            return all;
        }

        public boolean canBeCancelled() {
            return cancellable && !cancelled;
        }

        public void cancel() {
            cancelled = cancellable;
        }

        public boolean isCancelled() {
            return cancelled;
        }

        public void end() {
            running.remove(this);
        }
    }

    /**
     * Starts a task, which the caller must end.
     *
     * @param title empty to hide the task
     * @param cancellable whether the job checks {@link Task#isCancelled}
     */
    public Task begin(String title, boolean cancellable) {
        var task = new Task(title, cancellable);
        running.add(task);
        SwingUtilities.invokeLater(ticker::start);
        return task;
    }

    /** Runs a job as a task, on this thread. */
    <T> T track(String title, boolean cancellable, Function<Task, T> job) {
        Task task = begin(title, cancellable);
        try {
            return job.apply(task);
        } finally {
            task.end();
        }
    }

    public List<Task> shown() {
        return running.stream()
                .filter(task -> !task.title.isEmpty() && System.nanoTime() - task.begun > SHOWN_AFTER)
                .toList();
    }

    public void addListener(Runnable listener) {
        listeners.add(listener);
    }

    private void tick() {
        if (running.isEmpty()) {
            ticker.stop();
        }
        listeners.forEach(Runnable::run);
    }
}
