package sheets.core.concurrent;

import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;

/** Lets a thread that waited for a task throw what the task threw, so that a refusal stays a refusal. */
public final class FutureFailures {
    private FutureFailures() {}

    /**
     * Returns the cause of an {@link ExecutionException} or a {@link CompletionException}, for the caller to throw. An
     * {@link Error} is thrown at once, and a checked exception stays wrapped.
     */
    public static RuntimeException unwrap(Exception wrapper) {
        Throwable cause = wrapper.getCause();
        if (cause instanceof Error error) {
            throw error;
        }
        return cause instanceof RuntimeException unchecked ? unchecked : new CompletionException(cause);
    }
}
