package sheets.ui.editor.buffer;

import java.awt.EventQueue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;

/**
 * The typing of one window, as steps to undo. A step is a run of single characters, or all that one key or command did
 * at all carets. It holds whole texts, so it still applies after saving has split or renumbered the fragments.
 */
public final class TypingHistory {
    private static final int MOST_STEPS = 1_000;
    private static final long MOST_CHARACTERS = 30_000_000;

    /** The text of a document, with all its drafts, before and after a change. */
    public record Change(OpenFragment document, String before, String after) {}

    /** One step to undo. */
    public static final class Step {
        private final List<Change> changes = new ArrayList<>();
        private final Map<FragmentId, FragmentViewModel> edited = new HashMap<>();
        private long time;
        private boolean isSaved;

        /** In the order in which they were made. */
        public List<Change> changes() {
            return changes;
        }

        /** The fragments whose drafts it changed. */
        public Collection<FragmentViewModel> edited() {
            return edited.values();
        }

        /** The {@link System#nanoTime} of its last key. */
        public long time() {
            return time;
        }

        /** Whether a save has written it to a file. */
        public boolean isSaved() {
            return isSaved;
        }

        private long size() {
            return changes.stream()
                    .mapToLong(change -> change.before().length())
                    .sum();
        }
    }

    private final Deque<Step> steps = new ArrayDeque<>();
    private @Nullable Step open;
    private @Nullable Object group;
    private @Nullable Object cause;
    private int runEnd = -1;
    private boolean runInserts;
    private int version;

    /** The latest first. */
    public Collection<Step> steps() {
        return steps;
    }

    /** Notes that a fragment's draft has been saved. */
    void saved(FragmentId fragment) {
        steps.stream().filter(step -> step.edited.containsKey(fragment)).forEach(step -> step.isSaved = true);
    }

    /** Changes whenever the user types. */
    public int version() {
        return version;
    }

    /** While this is on, all typing is one step. */
    public void group(boolean on) {
        group = on ? new Object() : null;
        endStep();
    }

    /** Makes the next change start a new step. */
    public void endStep() {
        open = null;
    }

    /** Makes the next change part of the latest step. */
    void continueStep() {
        open = steps.peek();
        cause = group != null ? group : EventQueue.getCurrentEvent();
    }

    /** Drops the latest step if it leaves every text as it was, since undoing it would seem to do nothing. */
    void dropLatestIfEmpty() {
        Step latest = steps.peek();
        if (latest != null && latest.changes.stream().allMatch(it -> it.before().equals(it.after()))) {
            forget(latest::equals);
        }
    }

    public void forget(Predicate<Step> test) {
        endStep();
        steps.removeIf(test);
    }

    /** Puts a step back, after it has been redone. */
    public void restore(Step step) {
        endStep();
        step.time = System.nanoTime();
        steps.push(step);
    }

    /** Records a change. {@code edit} is what was typed, or null for a command that replaced the text. */
    void record(Change change, Collection<FragmentViewModel> edited, @Nullable Splice edit) {
        Object now = group != null ? group : EventQueue.getCurrentEvent();
        if (open == null || !Objects.equals(now, cause)) {
            // With several carets, the first edit of each key decides.
            boolean continues = followRun(edit) && open != null && follows(open, change);
            open = continues ? open : null;
        }
        cause = now;
        version++;

        Step step = open == null ? startStep() : open;
        open = step;
        step.time = System.nanoTime();
        edited.forEach(fragment -> step.edited.put(fragment.id(), fragment));
        int last = step.changes.size() - 1;
        if (last >= 0 && step.changes.get(last).document().equals(change.document()) && follows(step, change)) {
            step.changes.set(
                    last, new Change(change.document(), step.changes.get(last).before(), change.after()));
        } else {
            step.changes.add(change);
        }
    }

    /** Whether the edit adds or deletes one more character beside the one before. */
    private boolean followRun(@Nullable Splice edit) {
        if (edit == null
                || edit.text().length() + edit.end() - edit.start() != 1
                || edit.text().equals("\n")) {
            runEnd = -1;
            return false;
        }
        boolean inserts = !edit.text().isEmpty();
        boolean continues = inserts == runInserts && (edit.start() == runEnd || edit.end() == runEnd);
        runInserts = inserts;
        runEnd = edit.start() + edit.text().length();
        return continues;
    }

    /** Whether nothing else has changed the document since the step did. */
    private static boolean follows(Step step, Change change) {
        return step.changes.stream()
                .filter(earlier -> earlier.document().equals(change.document()))
                .reduce((earlier, later) -> later)
                .filter(latest -> latest.after().equals(change.before()))
                .isPresent();
    }

    private Step startStep() {
        long size = steps.stream().mapToLong(Step::size).sum();
        while (steps.size() >= MOST_STEPS || size > MOST_CHARACTERS) {
            size -= steps.removeLast().size();
        }
        steps.push(new Step());
        return steps.getFirst();
    }
}
