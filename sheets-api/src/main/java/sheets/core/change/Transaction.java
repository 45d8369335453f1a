package sheets.core.change;

import java.util.List;

/**
 * The only way to change a project: all of its changes are made, in order, or none is. It is one step of the history.
 *
 * @param origin names the window that made it, whose undo takes back only its own steps; {@code ""} for any other maker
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
