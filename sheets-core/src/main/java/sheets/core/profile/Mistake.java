package sheets.core.profile;

/**
 * A line of a profile that was passed over.
 *
 * @param line counted from 1
 */
public record Mistake(String file, int line, String message) {

    @Override
    public String toString() {
        return file + ":" + line + ": " + message;
    }
}
