package sheets.java.refactor.usage;

/** A name, and its offset in a fragment's text. */
public record NameAtOffset(String spelling, int offset) {}
