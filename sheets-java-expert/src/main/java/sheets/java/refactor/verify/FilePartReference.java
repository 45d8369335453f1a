package sheets.java.refactor.verify;

/** A part of a file, by its index in the file's outline. */
public record FilePartReference(String path, int index) {}
