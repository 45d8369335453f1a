package sheets.core.storage.tables;

import sheets.core.model.Checkpoint.State;
import sheets.db.RowCodec;

/**
 * One undo step. Its effects are in a separate row, so that finding a step does not read them.
 *
 * @param time when it was made, in milliseconds
 * @param lastUsed when it was last made, undone or redone; expiry counts from this
 * @param branch what git's HEAD named then
 */
public record StoredUndoStep(String label, long time, long lastUsed, String origin, String branch, State state) {

    static final RowCodec<StoredUndoStep> CODEC = RowCodec.of(
            (out, step) -> {
                out.string(step.label).number(step.time).number(step.lastUsed);
                out.string(step.origin).string(step.branch).string(step.state.name());
            },
            in -> new StoredUndoStep(
                    in.string(), in.number(), in.number(), in.string(), in.string(), State.valueOf(in.string())));

    public StoredUndoStep in(State newState, long now) {
        return new StoredUndoStep(label, time, now, origin, branch, newState);
    }
}
