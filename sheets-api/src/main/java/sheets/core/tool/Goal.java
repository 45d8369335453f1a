package sheets.core.tool;

import java.util.Locale;

/** The built-in build commands, which need no definition in a profile. */
public enum Goal {
    BUILD,
    TEST,
    RUN,
    FORMAT;

    /** The name as written in profiles and on the command line. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
