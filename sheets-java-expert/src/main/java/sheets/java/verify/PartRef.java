package sheets.java.verify;

/** A part of a file, by its index in the file's outline. */
public record PartRef(String path, int index) {}
