package sheets.core.model;

/**
 * A fragment as one view shows it.
 *
 * @param text with LF line ends, and none at the end
 * @param linesSkipped how many of the fragment's lines come before the first one shown
 */
public record Excerpt(String text, int linesSkipped) {}
