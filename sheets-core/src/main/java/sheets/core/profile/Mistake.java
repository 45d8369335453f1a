package sheets.core.profile;

/**
 * An invalid line of a profile, which was skipped.
 *
 * @param line counted from 1
 */
public record Mistake(String file, int line, String message) {

    @Override
    public String toString() {
        return file + ":" + line + ": " + message;
    }
}
