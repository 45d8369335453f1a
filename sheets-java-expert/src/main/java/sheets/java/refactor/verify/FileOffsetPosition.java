package sheets.java.refactor.verify;

/** An offset in a file's text, whose line ends are LF. */
public record FileOffsetPosition(String path, int offset) {}
