package sheets.java.verify;

/** A conflict, at an offset of the old text. */
public record Finding(Position place, String message) {}
