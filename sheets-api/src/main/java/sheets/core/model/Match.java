package sheets.core.model;

import java.util.Locale;

/** How certain a found reference is, most certain first. */
public enum Match {
    /** The compiler resolved the reference. */
    EXACT,
    /** The compiler could not resolve the reference, and only its name matches. */
    NAME;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
