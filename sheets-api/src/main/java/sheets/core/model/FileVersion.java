package sheets.core.model;

/** A file's id and path in one snapshot, with a digest that changes whenever its text does. */
public record FileVersion(FragmentId id, String path, long digest) {}
