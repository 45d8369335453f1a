package sheets.core.change;

import java.util.List;

/**
 * The only way to change a project. Either all of its changes are made, in order, or none is. It is one undo step.
 *
 * @param origin identifies the window that made it, because a window undoes only its own steps; {@code ""} if no window
 *     made it
 */
public record Transaction(String label, List<Change> changes, String origin) {

    public Transaction {
        changes = List.copyOf(changes);
    }

    public Transaction(String label, List<Change> changes) {
        this(label, changes, "");
    }

    public static Transaction of(String label, Change... changes) {
        return new Transaction(label, List.of(changes));
    }

    public Transaction from(String newOrigin) {
        return new Transaction(label, changes, newOrigin);
    }
}
