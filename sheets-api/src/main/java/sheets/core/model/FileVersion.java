package sheets.core.model;

/**
 * A file as one snapshot has it.
 *
 * @param digest changes when its text does
 */
public record FileVersion(FragmentId id, String path, long digest) {}
