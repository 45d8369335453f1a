package sheets.core.model;

/**
 * An error at a position in a text.
 *
 * @param line counted from 1
 * @param column counted from 1
 * @param message one short phrase, such as {@code expected ")" but found ";"}
 */
public record Problem(int line, int column, String message) {}
