package sheets.core.model;

/**
 * Where a fragment is in the working tree.
 *
 * @param file relative to the project root, with {@code /} as the separator
 * @param line the first line, counted from 1, including any doc comment
 * @param endLine the last line, inclusive
 */
public record Place(String file, int line, int endLine) {}
