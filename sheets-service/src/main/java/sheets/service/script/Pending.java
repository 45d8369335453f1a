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
public final class Pending {
    private record Asked(Change change, String where) {}

    private final Map<Object, Asked> changes = new LinkedHashMap<>();

    /** @param subject a later change with an equal subject replaces this one */
    void put(Object subject, Change change, String where) {
        changes.put(subject, new Asked(change, where));
    }

    void add(Change change, String where) {
        put(new Object(), change, where);
    }

    Optional<Change> about(Object subject) {
        return Optional.ofNullable(changes.get(subject)).map(Asked::change);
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
        List<Asked> all = List.copyOf(changes.values());
        try {
            return use.apply(transaction(label, all));
        } catch (Refusal refusal) {
            int sound = 0;
            for (int refused = all.size() + 1; refused - sound > 1; ) {
                int middle = (sound + refused) / 2;
                if (holds(project, transaction(label, all.subList(0, middle)))) {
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

    private static Transaction transaction(String label, List<Asked> some) {
        return new Transaction(label, some.stream().map(Asked::change).toList());
    }

    private static boolean holds(Project project, Transaction transaction) {
        try {
            project.patch(transaction);
            return true;
        } catch (Refusal refusal) {
            return false;
        }
    }
}
