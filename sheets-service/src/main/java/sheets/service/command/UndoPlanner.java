package sheets.service.command;

import sheets.core.change.Change;
import sheets.core.command.Plan;
import sheets.core.model.Checkpoint;
import sheets.core.model.Snapshot;

/** Plans undoing several steps at once. */
public final class UndoPlanner {
    private static final int MOST_STEPS = 1_000;

    private UndoPlanner() {}

    /** Undoes a step and all later ones, unless a step has been added since {@code latestSeen}. */
    public static Plan backTo(Snapshot snapshot, Checkpoint step, Checkpoint latestSeen) {
        if (snapshot.checkpoints(1).stream().anyMatch(latest -> latest.number() != latestSeen.number())) {
            return new Plan.Refused(
                    "A step was added since you opened the history, so nothing was undone. Open it again.");
        }
        return Plan.of("Undo", new Change.UndoTo(step.number()));
    }

    /** Undoes a step of the command line and any review marks set since, unless another step has changed fragments. */
    public static Plan backToCommandLineStep(Snapshot snapshot, String label) {
        return snapshot.checkpoints(MOST_STEPS).stream()
                .filter(it ->
                        it.state() == Checkpoint.State.DONE && !it.fragments().isEmpty())
                .findFirst()
                .filter(latest ->
                        latest.label().equals(label) && latest.origin().isEmpty())
                .<Plan>map(latest -> Plan.of("Undo", new Change.UndoTo(latest.number())))
                .orElse(new Plan.Refused(
                        "There are newer changes. To undo back to this one, use Edit › Project History."));
    }
}
