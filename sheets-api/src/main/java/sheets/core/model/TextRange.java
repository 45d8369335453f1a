package sheets.core.model;

/** A range of a fragment's text, without its end. A caret has two equal offsets. */
public record TextRange(int start, int end) {}
