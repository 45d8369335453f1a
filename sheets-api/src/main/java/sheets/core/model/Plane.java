package sheets.core.model;

import java.util.Locale;

/** The stages of a fragment's life, from present in the project to gone for good. */
public enum Plane {
    /** In a file, or owned by an existing sheet. */
    IN_THE_PROGRAM,
    /** In one of the project's libraries, and so read-only. While its library lacks it, it is {@link #HANGING_OUT}. */
    IN_A_LIBRARY,
    /** Removed, but the user's data, such as a sheet, still refers to it. It returns if its code reappears. */
    HANGING_OUT,
    /** Removed, and only the history refers to it. */
    GONE_BUT_NOT_FORGOTTEN,
    /** Expired from the history, and its storage is freed. This plane appears only in events. */
    WAY_TOTALLY_DEAD;

    /** Whether the fragment exists now, in the project or in a library. */
    public boolean isPresent() {
        return this == IN_THE_PROGRAM || this == IN_A_LIBRARY;
    }

    public boolean isAbove(Plane other) {
        return compareTo(other) < 0;
    }

    /** As written in JSON: {@code in-the-program}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
