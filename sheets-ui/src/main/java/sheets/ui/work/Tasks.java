package sheets.ui.work;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import javax.swing.SwingUtilities;
import javax.swing.Timer;

/** The long jobs that are under way. Any thread may begin, advance and end one; listeners hear on Swing's. */
public final class Tasks {
    /** One that is over sooner is not worth showing. */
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

        /** 0 where it is not known. */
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
     * The caller ends it.
     *
     * @param title empty for one that is not to be shown
     * @param cancellable whether the job will watch {@link Task#isCancelled}
     */
    public Task begin(String title, boolean cancellable) {
        var task = new Task(title, cancellable);
        running.add(task);
        SwingUtilities.invokeLater(ticker::start);
        return task;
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
