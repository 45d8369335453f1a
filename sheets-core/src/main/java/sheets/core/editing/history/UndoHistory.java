package sheets.core.editing.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.editing.changes.ChangeApplier;
import sheets.core.files.disk.ChangedOnDiskException;
import sheets.core.model.Checkpoint;
import sheets.core.model.Refusal;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredUndoStep;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.StoreException;
import sheets.db.WriteBatch;

/** The undo and redo history of one origin, such as a window. The CLI, whose origin is empty, sees all steps. */
public final class UndoHistory {
    private final TransactionChangeLog changeLog;
    private final WriteBatch batch;
    private final String origin;
    private final String branch;

    /** The branch is what git's HEAD names now. */
    public UndoHistory(TransactionChangeLog changeLog, String origin, String branch) {
        this.changeLog = changeLog;
        this.batch = changeLog.batch();
        this.origin = origin;
        this.branch = branch;
    }

    /** Records the transaction's effects, if any, as an undo step, and clears this origin's redo list. */
    public void record(String label) {
        if (changeLog.effects().isEmpty()) {
            return;
        }
        long number = ProjectTables.stateOf(batch, ProjectTables.LAST_CHECKPOINT) + 1;
        batch.put(ProjectTables.STATE, ProjectTables.LAST_CHECKPOINT, number);
        var step = new StoredUndoStep(label, changeLog.now(), changeLog.now(), origin, branch, Checkpoint.State.DONE);
        batch.put(ProjectTables.CHECKPOINTS, number, step);
        batch.put(ProjectTables.EFFECTS, number, changeLog.effects());
        batch.remove(ProjectTables.REDO, origin);
    }

    /** Undoes the latest step that is in effect, and returns its label. */
    public String undo(ChangeApplier applier) {
        return undo(latestDone(), applier);
    }

    /** Undoes a step and all later ones that are in effect, from any origin. Returns how many were undone. */
    public int undoTo(long number, ChangeApplier applier) {
        int undone = 0;
        for (long at = ProjectTables.stateOf(batch, ProjectTables.LAST_CHECKPOINT); at >= Math.max(1, number); at--) {
            Optional<StoredUndoStep> step = batch.get(ProjectTables.CHECKPOINTS, at);
            if (step.isPresent() && step.get().state() == Checkpoint.State.DONE) {
                undo(at, applier);
                undone++;
            }
        }
        if (undone == 0) {
            throw new Refusal(Refusal.Reason.NOTHING_TO_DO, "No step from that one on is in effect.");
        }
        return undone;
    }

    private String undo(long number, ChangeApplier applier) {
        String label = reverse(number, Checkpoint.State.UNDONE, applier);
        List<Long> redo = new ArrayList<>(redoable());
        redo.add(number);
        batch.put(ProjectTables.REDO, origin, redo);
        return label;
    }

    /** Keeps the latest step in effect, but makes undo pass over it. Returns its label. */
    public String skip() {
        long number = latestDone();
        StoredUndoStep step = batch.get(ProjectTables.CHECKPOINTS, number).orElseThrow();
        batch.put(ProjectTables.CHECKPOINTS, number, step.in(Checkpoint.State.SKIPPED, step.lastUsed()));
        return step.label();
    }

    /** Redoes the step that this origin undid last, and returns its label. */
    public String redo(ChangeApplier applier) {
        List<Long> redo = new ArrayList<>(redoable());
        if (redo.isEmpty()) {
            throw new Refusal(Refusal.Reason.NOTHING_TO_DO, "There is nothing to redo.");
        }
        String label = reverse(redo.remove(redo.size() - 1), Checkpoint.State.DONE, applier);
        batch.put(ProjectTables.REDO, origin, redo);
        return label;
    }

    private List<Long> redoable() {
        return batch.get(ProjectTables.REDO, origin).orElse(List.of()).stream()
                .filter(number -> batch.contains(ProjectTables.CHECKPOINTS, number))
                .toList();
    }

    private long latestDone() {
        var row = batch.floor(ProjectTables.CHECKPOINTS, Long.MAX_VALUE);
        for (;
                row.isPresent();
                row = batch.floor(ProjectTables.CHECKPOINTS, row.get().key() - 1)) {
            StoredUndoStep step = row.get().value();
            if (step.state() == Checkpoint.State.DONE && (origin.isEmpty() || origin.equals(step.origin()))) {
                return row.get().key();
            }
        }
        throw new Refusal(
                Refusal.Reason.NOTHING_TO_DO,
                "There is nothing to undo" + (origin.isEmpty() ? "." : " in this window."));
    }

    private String reverse(long number, Checkpoint.State next, ChangeApplier applier) {
        StoredUndoStep step = batch.get(ProjectTables.CHECKPOINTS, number).orElseThrow();
        List<UndoableEffect> effects = batch.get(ProjectTables.EFFECTS, number)
                .orElseThrow(() -> StoreException.damaged("a step of the history has lost its effects"));
        int earlier = changeLog.effects().size();
        boolean undoing = next == Checkpoint.State.UNDONE;
        try {
            if (!step.branch().equals(branch) && effects.stream().anyMatch(UndoHistory::touchesCode)) {
                throw new Refusal("it was made on " + describe(step.branch()) + ", and this is " + describe(branch));
            }
            applier.revert(effects);
        } catch (ChangedOnDiskException changed) {
            throw changed;
        } catch (Refusal cause) {
            throw new Refusal(
                    undoing ? Refusal.Reason.CANNOT_UNDO : Refusal.Reason.OTHER,
                    "Cannot " + (undoing ? "undo" : "redo") + " \"" + step.label() + "\": "
                            + cause.getMessage().replaceFirst("\\. Nothing was changed.*", "")
                            + ". Nothing was changed. A fragment's history still has its earlier editions.");
        }
        batch.put(ProjectTables.CHECKPOINTS, number, step.in(next, changeLog.now()));
        List<UndoableEffect> all = changeLog.effects();
        batch.put(ProjectTables.EFFECTS, number, all.subList(earlier, all.size()));
        return step.label();
    }

    private static boolean touchesCode(UndoableEffect effect) {
        return effect instanceof UndoableEffect.Bytes
                || effect instanceof UndoableEffect.Patched
                || effect instanceof UndoableEffect.FileDeleted
                || effect instanceof UndoableEffect.FileCreated;
    }

    private static String describe(String branch) {
        return branch.isEmpty() ? "no branch" : branch;
    }
}
