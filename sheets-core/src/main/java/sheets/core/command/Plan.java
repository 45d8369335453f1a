package sheets.core.command;

import java.util.List;
import sheets.core.change.Transaction;

/** What a command would do. */
public sealed interface Plan {

    /**
     * Change the project.
     *
     * @param notes what the user should know besides, such as what was left alone
     */
    record Ready(Transaction transaction, List<String> notes) implements Plan {
        public Ready(Transaction transaction) {
            this(transaction, List.of());
        }
    }

    /** Change only what a front end shows, such as the open tab. The front end runs it on its own thread. */
    record Show(Runnable action) implements Plan {}

    /** Do nothing, for this reason. */
    record Refused(String reason) implements Plan {}
}
