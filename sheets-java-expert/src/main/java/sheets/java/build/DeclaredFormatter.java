package sheets.java.build;

import java.util.Set;

/**
 * The formatter that a build declares for its Java code.
 *
 * @param profile the path of an Eclipse profile, as the build file gives it; empty if it names none
 * @param spacesPerTab if positive, the build turns this many spaces of the tool's indentation into a tab
 * @param isExcluded whether the build leaves out the file that was asked about
 */
public record DeclaredFormatter(Tool tool, Set<Option> options, String profile, int spacesPerTab, boolean isExcluded) {

    /** The library that lays out the code. */
    public enum Tool {
        GOOGLE,
        PALANTIR,
        SPRING,
        ECLIPSE
    }

    /** A setting of the tool, or a further step of the build. */
    public enum Option {
        /** Android's style, which indents by four spaces. */
        AOSP_STYLE,
        /** Palantir's formatter is set to Google's style. */
        GOOGLE_STYLE,
        FORMATS_JAVADOC,
        /** Spotless's {@code formatAnnotations}, which puts a type annotation on the line of its type. */
        JOINS_TYPE_ANNOTATIONS,
        /** Spotless's {@code toggleOffOn}, which skips the code after a {@code spotless:off} comment. */
        HAS_OFF_SWITCH,
        TRIMS_LINES,
        /** The profile that formatter-maven-plugin uses when the build names none. */
        MAVEN_PLUGIN_PROFILE
    }

    static DeclaredFormatter of(Tool tool, Option... options) {
        return new DeclaredFormatter(tool, Set.of(options), "", 0, false);
    }

    DeclaredFormatter excluded(boolean newIsExcluded) {
        return new DeclaredFormatter(tool, options, profile, spacesPerTab, newIsExcluded);
    }

    public boolean has(Option option) {
        return options.contains(option);
    }
}
