package sheets.service.script;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.Refusal;
import sheets.core.project.Project;

/** The changes collected for one transaction, each with the input line that requested it. */
public final class PendingChanges {
    private record RequestedChange(Change change, String where) {}

    private final Map<Object, RequestedChange> changes = new LinkedHashMap<>();

    /** @param subject a later change with an equal subject replaces this one */
    void put(Object subject, Change change, String where) {
        changes.put(subject, new RequestedChange(change, where));
    }

    void add(Change change, String where) {
        put(new Object(), change, where);
    }

    Optional<Change> changeFor(Object subject) {
        return Optional.ofNullable(changes.get(subject)).map(RequestedChange::change);
    }

    public boolean isEmpty() {
        return changes.isEmpty();
    }

    public int size() {
        return changes.size();
    }

    /**
     * Passes the transaction to {@code use}, which applies or previews it. If it is refused, finds the offending change
     * by binary search and adds its input line to the message.
     */
    public <T> T submit(Project project, String label, Function<Transaction, T> use) {
        List<RequestedChange> all = List.copyOf(changes.values());
        try {
            return use.apply(transaction(label, all));
        } catch (Refusal refusal) {
            int sound = 0;
            for (int refused = all.size() + 1; refused - sound > 1; ) {
                int middle = (sound + refused) / 2;
                if (isAccepted(project, transaction(label, all.subList(0, middle)))) {
                    sound = middle;
                } else {
                    refused = middle;
                }
            }
            throw sound == all.size()
                    ? refusal
                    : new Refusal(all.get(sound).where() + ": " + refusal.getMessage(), refusal);
        }
    }

    private static Transaction transaction(String label, List<RequestedChange> some) {
        return new Transaction(label, some.stream().map(RequestedChange::change).toList());
    }

    private static boolean isAccepted(Project project, Transaction transaction) {
        try {
            project.patch(transaction);
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }
}
