package sheets.core.expert;

/**
 * A file's text, decoded, with its own line ends and without a byte order mark. A byte that could not be decoded
 * stands as U+FFFD.
 *
 * @param path from the project's root, with {@code /}
 */
public record Source(String path, String text) {}
