package sheets.core.model;

import static java.util.Objects.requireNonNull;

/**
 * Thrown when a request was not carried out and nothing changed. The message is shown to the user, and should give the
 * subject, the cause and the remedy.
 */
public class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The causes that a front end handles specially, for example by offering to force the change. */
    public enum Reason {
        /** The text does not parse. Forcing the change overrides this. */
        SYNTAX,
        /** The fragment is no longer at the edition that the change was based on. */
        STALE,
        /** What the latest step changed has since changed again. Skipping that step lets undo continue. */
        CANNOT_UNDO,
        /** The history has no step to undo, or none to redo. */
        NOTHING_TO_DO,
        /** Nothing in the project has the address. */
        NO_SUCH_ADDRESS,

        OTHER
    }

    private final Reason reason;

    public Refusal(String message) {
        this(Reason.OTHER, message);
    }

    public Refusal(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Refusal(String message, Throwable cause) {
        super(message, cause);
        this.reason = Reason.OTHER;
    }

    public Reason reason() {
        return reason;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }

    /** Throws if the fragment is a library's, which nothing may change. */
    public static void ifOfLibrary(Fragment fragment) {
        if (fragment.id().isOfLibrary()) {
            throw new Refusal(fragment.address() + " is library code, which is read-only. Nothing was changed.");
        }
    }
}
