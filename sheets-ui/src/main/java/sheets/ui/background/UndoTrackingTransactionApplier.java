package sheets.ui.background;

import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.function.Predicate;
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
    /** The steps that can be undone, latest first. */
    private final Deque<Step> steps = new ConcurrentLinkedDeque<>();

    /** @param savesTyping whether all that it changed is also in the window's history of typing */
    private record Step(long time, boolean savesTyping) {}

    UndoTrackingTransactionApplier(Runnable stepMade) {
        this.stepMade = stepMade;
    }

    public Commit apply(Project project, Transaction transaction) {
        if (Collections.disjoint(transaction.changes(), List.of(Change.Travel.UNDO, Change.Travel.SKIP))) {
            return makeStep(maker -> project.apply(transaction.from(maker)));
        }
        Commit commit = project.apply(transaction.from(origin));
        steps.poll();
        return commit;
    }

    /** Runs a job that applies one transaction itself, with the origin that it is given. */
    public <T> T makeStep(Function<String, T> job) {
        T result = job.apply(origin);
        record(false);
        return result;
    }

    /**
     * Applies a transaction that saves drafts.
     *
     * @param makesStep false if it will change no text
     * @param savesTyping tells whether Undo can take the change back as typing
     */
    public void applySave(Project project, Transaction transaction, boolean makesStep, Predicate<Commit> savesTyping) {
        boolean isTyping = savesTyping.test(project.apply(transaction.from(origin)));
        if (makesStep) {
            record(isTyping);
        }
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

    /** Whether something done at that time came after every step that does more than save typing. */
    public boolean isAfterLatestStep(long time) {
        return steps.stream().filter(step -> !step.savesTyping()).limit(1).allMatch(step -> time - step.time() > 0);
    }

    /** How many of the latest steps only save typing. */
    public int savesOnTop() {
        return (int) steps.stream().takeWhile(Step::savesTyping).count();
    }

    /** Whether any step does more than save typing. */
    public boolean hasOtherSteps() {
        return steps.stream().anyMatch(step -> !step.savesTyping());
    }

    private void record(boolean savesTyping) {
        steps.push(new Step(System.nanoTime(), savesTyping));
        stepMade.run();
    }
}
