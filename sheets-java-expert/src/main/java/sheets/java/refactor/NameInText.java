package sheets.java.refactor;

/** A name, and its offset in a fragment's text. */
record NameInText(String spelling, int offset) {}
