package sheets.core.model;

import java.util.Locale;

/** How sure an answer about a reference is. The surer comes first. */
public enum Match {
    /** The compiler bound it. */
    EXACT,
    /** It could not be bound, and only its spelling fits. */
    NAME;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
