package sheets.core.project.profile;

/**
 * An invalid line of a profile, which was skipped.
 *
 * @param line counted from 1
 */
public record ProfileError(String file, int line, String message) {

    @Override
    public String toString() {
        return file + ":" + line + ": " + message;
    }
}
