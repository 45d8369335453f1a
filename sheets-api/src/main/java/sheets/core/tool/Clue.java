package sheets.core.tool;

import java.util.Locale;
import sheets.core.model.FragmentId;

/**
 * What a line of a program's output says about some code.
 *
 * @param line in the fragment's file, or 0 if the output does not say
 */
public record Clue(Sort sort, FragmentId fragment, int line, String message) {

    /** The gravest first. */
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
