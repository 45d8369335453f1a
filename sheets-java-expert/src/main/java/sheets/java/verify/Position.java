package sheets.java.verify;

/** An offset in a file's text, whose line ends are LF. */
public record Position(String path, int offset) {}
