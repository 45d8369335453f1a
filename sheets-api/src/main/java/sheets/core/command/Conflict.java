package sheets.core.command;

/**
 * A way in which a change would, or might, break the program or alter what it does.
 *
 * @param line in the file as it is now, counted from 1
 */
public record Conflict(String file, int line, String message) {
    @Override
    public String toString() {
        return file + ":" + line + ": " + message;
    }
}
