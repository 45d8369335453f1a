package sheets.core.model;

import java.util.Locale;

/** The stages of a fragment's life, from present in the project to gone for good. */
public enum Plane {
    /** In a file, or owned by an existing sheet. */
    IN_THE_PROGRAM,
    /** Removed, but the user's data, such as a sheet, still refers to it. It returns if its code reappears. */
    HANGING_OUT,
    /** Removed, and only the history refers to it. */
    GONE_BUT_NOT_FORGOTTEN,
    /** Expired from the history, and its storage is freed. This plane appears only in events. */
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
