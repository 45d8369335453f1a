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
        /** Its contents are corrupt. */
        DAMAGED,
        /** It cannot be used because of a disk error, permissions or another process. */
        UNAVAILABLE
    }

    private final Fault fault;

    StoreException(Fault fault, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.fault = fault;
    }

    /** Reports corrupt data that a codec or another reader has found. */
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
