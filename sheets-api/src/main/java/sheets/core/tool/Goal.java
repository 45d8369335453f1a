package sheets.core.tool;

import java.util.Locale;

/** The commands that a project has without a profile. */
public enum Goal {
    BUILD,
    TEST,
    RUN,
    FORMAT;

    /** As profiles and the command line write it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
