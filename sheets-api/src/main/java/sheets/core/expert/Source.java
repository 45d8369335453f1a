package sheets.core.expert;

/**
 * A file's decoded text, with its original line ends and without a byte order mark. A byte that could not be decoded
 * appears as U+FFFD.
 *
 * @param path relative to the project root, with {@code /} as the separator
 */
public record Source(String path, String text) {}
