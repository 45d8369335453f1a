package sheets.core.command;

import sheets.core.change.Transaction;

/** What a command would do. */
public sealed interface Plan {

    /** Change the project. */
    record Ready(Transaction transaction) implements Plan {}

    /** Change only what a front end shows, such as the open tab. The front end runs it on its own thread. */
    record Show(Runnable action) implements Plan {}

    /** Do nothing, for this reason. */
    record Refused(String reason) implements Plan {}
}
