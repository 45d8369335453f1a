package sheets.core.project;

import sheets.core.model.Refusal;
import sheets.db.StoreException;

/** Turns any exception into a message for the user. */
public final class FailureMessages {

    private FailureMessages() {}

    /** Whether it came from reading a damaged store. */
    public static boolean isDamage(Throwable failure) {
        Throwable cause = failure instanceof Refusal ? failure.getCause() : failure;
        return cause instanceof StoreException store && store.fault() == StoreException.Fault.DAMAGED;
    }

    public static String explain(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.getMessage();
        }
        if (failure instanceof StoreException store) {
            return store.getMessage() + (isDamage(store) ? " Close any window, and run `sheets check --rebuild`." : "");
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Give it more, for example with SHEETS_JAVA_OPTS=-Xmx2g.";
        }
        return "Sheets has a bug (" + failure + "). Please report it; SHEETS_DEBUG=1 prints the details.";
    }
}
