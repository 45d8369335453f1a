package sheets.ui.background;

import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.model.Checkpoint;
import sheets.core.project.Project;

/**
 * Applies this window's transactions, and remembers when each undo step was made, so that Undo can tell whether typing
 * or a step came last. Only this class knows the window's origin, so no step can go unrecorded. Times are those of {@link
 * System#nanoTime}. Thread-safe.
 */
public final class UndoTrackingTransactionApplier {
    private final String origin = "window-" + UUID.randomUUID();
    private final Runnable stepMade;
    /** The time of each step that can be undone, latest first. */
    private final Deque<Long> stepTimes = new ConcurrentLinkedDeque<>();

    private volatile long lastStepAt = System.nanoTime();

    UndoTrackingTransactionApplier(Runnable stepMade) {
        this.stepMade = stepMade;
    }

    public Commit apply(Project project, Transaction transaction) {
        if (Collections.disjoint(transaction.changes(), List.of(Change.Travel.UNDO, Change.Travel.SKIP))) {
            return makeStep(maker -> project.apply(transaction.from(maker)));
        }
        Commit commit = project.apply(transaction.from(origin));
        lastStepAt = System.nanoTime();
        stepTimes.poll();
        return commit;
    }

    /** Runs a job that applies one transaction itself, with the origin that it is given. */
    public <T> T makeStep(Function<String, T> job) {
        T result = job.apply(origin);
        lastStepAt = System.nanoTime();
        record(lastStepAt);
        return result;
    }

    /**
     * Applies a transaction that saves typing.
     *
     * @param typedAt the time of the last key; empty if saving will change no text, and so make no step
     */
    public Commit applyTyping(Project project, Transaction transaction, OptionalLong typedAt) {
        Commit commit = project.apply(transaction.from(origin));
        typedAt.ifPresent(this::record);
        return commit;
    }

    /** Applies a transaction that the window's undo skips, such as setting a bookmark. */
    public Commit applyWithoutUndo(Project project, Transaction transaction) {
        return project.apply(transaction.from(origin + "-aside"));
    }

    public boolean wasMadeHere(Checkpoint step) {
        return step.origin().startsWith(origin);
    }

    /** Whether the window's undo takes this step back, instead of skipping it. */
    public boolean isOwnStep(Checkpoint step) {
        return step.origin().equals(origin);
    }

    /** Whether something done at that time came after the step that undo would take back. */
    public boolean isAfterLatestStep(long time) {
        Long latest = stepTimes.peek();
        return latest == null || time - latest > 0;
    }

    /** When this window last made a step other than saving drafts. */
    public long lastStepAt() {
        return lastStepAt;
    }

    private void record(long time) {
        stepTimes.push(time);
        stepMade.run();
    }
}
