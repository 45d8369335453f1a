package sheets.core.model;

import java.util.Locale;

/** How alive a fragment is. */
public enum Plane {
    /** In a file, or on a kept sheet that owns it. */
    IN_THE_PROGRAM,
    /** No longer owned, but something of the user's still holds it. It returns with its code. */
    HANGING_OUT,
    /** Held only by history. */
    GONE_BUT_NOT_FORGOTTEN,
    /** History has expired it, and its storage is freed. Only events speak of this plane. */
    WAY_TOTALLY_DEAD;

    public boolean isAbove(Plane other) {
        return compareTo(other) < 0;
    }

    /** As written in JSON: {@code in-the-program}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
