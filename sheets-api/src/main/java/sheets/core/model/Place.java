package sheets.core.model;

/**
 * Where a fragment is in the working tree.
 *
 * @param file from the project's root, with {@code /}
 * @param line counted from 1, and taking in the doc comment
 * @param endLine inclusive
 */
public record Place(String file, int line, int endLine) {}
