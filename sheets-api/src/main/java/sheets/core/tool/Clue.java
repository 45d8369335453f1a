package sheets.core.tool;

import java.util.Locale;
import sheets.core.model.FragmentId;

/**
 * An error, warning, failed test or stack frame in a program's output, with the fragment that it refers to.
 *
 * @param line the line in the fragment's file, or 0 if the output gives none
 */
public record Clue(Sort sort, FragmentId fragment, int line, String message) {

    /** The types of clue, most severe first. */
    public enum Sort {
        ERROR,
        FAILED_TEST,
        /** A frame of a stack trace. */
        FRAME,
        WARNING;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
