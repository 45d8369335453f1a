package sheets.db;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The store could not be read or written. The message names the file, the cause and the remedy. */
public final class StoreException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Each of these calls for a different remedy. */
    public enum Fault {
        /** A later release wrote it. It is intact, and must be left alone. */
        TOO_NEW,
        /** Its contents make no sense. */
        DAMAGED,
        /** The disk, the permissions or another process are in the way. */
        UNAVAILABLE
    }

    private final Fault fault;

    StoreException(Fault fault, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.fault = fault;
    }

    /** For a codec, or a reader of related rows, that finds what cannot be. */
    public static StoreException damaged(String what) {
        return new StoreException(Fault.DAMAGED, "The store is damaged: " + what + ".", null);
    }

    public Fault fault() {
        return fault;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
