package sheets.core.model;

/** A range in a fragment's text. The end is exclusive. A caret is a range whose offsets are equal. */
public record TextRange(int start, int end) {}
