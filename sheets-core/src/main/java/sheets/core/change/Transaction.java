package sheets.core.change;

import java.util.List;

/** The only way to change a project: all of its changes are made, in order, or none is. */
public record Transaction(String label, List<Change> changes) {

    public Transaction {
        changes = List.copyOf(changes);
    }

    public static Transaction of(String label, Change... changes) {
        return new Transaction(label, List.of(changes));
    }
}
