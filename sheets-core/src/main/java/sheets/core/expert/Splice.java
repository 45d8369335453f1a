package sheets.core.expert;

/**
 * Replaces a range of a {@link Source}. The splices of one change are in order, and do not overlap.
 *
 * @param text with LF line ends, which core turns into the file's own
 */
public record Splice(int start, int end, String text) {}
