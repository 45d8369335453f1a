package sheets.core.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.edit.Workspace;
import sheets.core.files.ChangedOnDisk;
import sheets.core.model.Checkpoint;
import sheets.core.model.Refusal;
import sheets.core.program.Ledger;
import sheets.core.store.Effect;
import sheets.core.store.StoredCheckpoint;
import sheets.core.store.Tables;
import sheets.db.Batch;
import sheets.db.StoreException;
import sheets.db.Table;

/** The undo and redo history of one origin, such as a window. The CLI, whose origin is empty, sees all steps. */
public final class History {
    private final Ledger ledger;
    private final Batch batch;
    private final String origin;
    private final String branch;

    /** The branch is what git's HEAD names now. */
    public History(Ledger ledger, String origin, String branch) {
        this.ledger = ledger;
        this.batch = ledger.batch();
        this.origin = origin;
        this.branch = branch;
    }

    /** Records the transaction's effects, if any, as an undo step, and clears this origin's redo list. */
    public void record(String label) {
        if (ledger.effects().isEmpty()) {
            return;
        }
        long number = batch.get(Tables.STATE, Tables.LAST_CHECKPOINT).orElse(0L) + 1;
        batch.put(Tables.STATE, Tables.LAST_CHECKPOINT, number);
        batch.put(
                Tables.CHECKPOINTS,
                number,
                new StoredCheckpoint(label, ledger.now(), ledger.now(), origin, branch, Checkpoint.State.DONE));
        batch.put(Tables.EFFECTS, number, ledger.effects());
        batch.remove(Tables.REDO, origin);
    }

    /** Undoes the latest step that is in effect, and returns its label. */
    public String undo(Workspace workspace) {
        return undo(latestDone(), workspace);
    }

    /** Undoes a step and all later ones that are in effect, from any origin. Returns how many were undone. */
    public int undoTo(long number, Workspace workspace) {
        int undone = 0;
        for (long at = batch.get(Tables.STATE, Tables.LAST_CHECKPOINT).orElse(0L); at >= Math.max(1, number); at--) {
            if (batch.get(Tables.CHECKPOINTS, at)
                    .filter(step -> step.state() == Checkpoint.State.DONE)
                    .isPresent()) {
                undo(at, workspace);
                undone++;
            }
        }
        if (undone == 0) {
            throw new Refusal(Refusal.Reason.NOTHING_TO_DO, "No step from that one on is in effect.");
        }
        return undone;
    }

    private String undo(long number, Workspace workspace) {
        String label = reverse(number, Checkpoint.State.UNDONE, workspace);
        List<Long> redo = new ArrayList<>(redoable());
        redo.add(number);
        batch.put(Tables.REDO, origin, redo);
        return label;
    }

    /** Keeps the latest step in effect, but makes undo pass over it. Returns its label. */
    public String skip() {
        long number = latestDone();
        StoredCheckpoint step = batch.get(Tables.CHECKPOINTS, number).orElseThrow();
        batch.put(Tables.CHECKPOINTS, number, step.in(Checkpoint.State.SKIPPED, step.lastUsed()));
        return step.label();
    }

    /** Redoes the step that this origin undid last, and returns its label. */
    public String redo(Workspace workspace) {
        List<Long> redo = new ArrayList<>(redoable());
        if (redo.isEmpty()) {
            throw new Refusal(Refusal.Reason.NOTHING_TO_DO, "There is nothing to redo.");
        }
        String label = reverse(redo.remove(redo.size() - 1), Checkpoint.State.DONE, workspace);
        batch.put(Tables.REDO, origin, redo);
        return label;
    }

    private List<Long> redoable() {
        return batch.get(Tables.REDO, origin).orElse(List.of()).stream()
                .filter(number -> batch.contains(Tables.CHECKPOINTS, number))
                .toList();
    }

    private long latestDone() {
        Optional<Table.Row<Long, StoredCheckpoint>> row = batch.floor(Tables.CHECKPOINTS, Long.MAX_VALUE);
        for (; row.isPresent(); row = batch.floor(Tables.CHECKPOINTS, row.get().key() - 1)) {
            StoredCheckpoint step = row.get().value();
            if (step.state() == Checkpoint.State.DONE && (origin.isEmpty() || origin.equals(step.origin()))) {
                return row.get().key();
            }
        }
        throw new Refusal(
                Refusal.Reason.NOTHING_TO_DO,
                "There is nothing to undo" + (origin.isEmpty() ? "." : " in this window."));
    }

    private String reverse(long number, Checkpoint.State next, Workspace workspace) {
        StoredCheckpoint step = batch.get(Tables.CHECKPOINTS, number).orElseThrow();
        List<Effect> effects = batch.get(Tables.EFFECTS, number)
                .orElseThrow(() -> StoreException.damaged("a step of the history has lost its effects"));
        int earlier = ledger.effects().size();
        boolean undoing = next == Checkpoint.State.UNDONE;
        try {
            if (!step.branch().equals(branch) && effects.stream().anyMatch(History::touchesCode)) {
                throw new Refusal("it was made on " + describe(step.branch()) + ", and this is " + describe(branch));
            }
            workspace.takeBack(effects);
        } catch (ChangedOnDisk changed) {
            throw changed;
        } catch (Refusal cause) {
            throw new Refusal(
                    undoing ? Refusal.Reason.CANNOT_UNDO : Refusal.Reason.OTHER,
                    "Cannot " + (undoing ? "undo" : "redo") + " \"" + step.label() + "\": "
                            + cause.getMessage().replaceFirst("\\. Nothing was changed.*", "")
                            + ". Nothing was changed. A fragment's history still has its earlier editions.");
        }
        batch.put(Tables.CHECKPOINTS, number, step.in(next, ledger.now()));
        batch.put(
                Tables.EFFECTS,
                number,
                List.copyOf(ledger.effects().subList(earlier, ledger.effects().size())));
        return step.label();
    }

    private static boolean touchesCode(Effect effect) {
        return effect instanceof Effect.Bytes
                || effect instanceof Effect.Patched
                || effect instanceof Effect.FileDeleted
                || effect instanceof Effect.FileCreated;
    }

    private static String describe(String branch) {
        return branch.isEmpty() ? "no branch" : branch;
    }
}
