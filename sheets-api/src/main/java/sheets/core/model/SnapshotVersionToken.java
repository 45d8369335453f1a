package sheets.core.model;

/**
 * Names the state of the files in one snapshot, for {@link Snapshot#pathsChangedSince}. It keeps nothing open, so a
 * cache may hold it after the snapshot is closed.
 */
public interface SnapshotVersionToken {}
