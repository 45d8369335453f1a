package sheets.core.git;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jgit.dircache.DirCache;
import org.eclipse.jgit.dircache.DirCacheEntry;
import org.eclipse.jgit.errors.CorruptObjectException;
import org.eclipse.jgit.lib.Repository;
import sheets.core.store.Stamp;

/**
 * The project's part of git's index, which knows the ids of the files that have not changed since git looked.
 *
 * @param version changes when the index's file does
 * @param readable false for a split or sparse index, which JGit cannot read; then every file has to be hashed
 */
record Index(long version, Instant written, Map<String, DirCacheEntry> entries, boolean readable) {
    static final Index NONE = new Index(0, Instant.EPOCH, Map.of(), true);

    /** This, or a newer one. */
    Index refreshed(Repository repository, String prefix) throws IOException {
        Path file = repository.getIndexFile().toPath();
        BasicFileAttributes facts;
        try {
            facts = Files.readAttributes(file, BasicFileAttributes.class);
        } catch (NoSuchFileException nothingAddedYet) {
            return NONE;
        }
        long now = RefsDigest.of(file, facts);
        if (now == version) {
            return this;
        }
        Map<String, DirCacheEntry> found = new HashMap<>();
        try {
            DirCache cache = DirCache.read(file.toFile(), repository.getFS());
            for (int i = 0; i < cache.getEntryCount(); i++) {
                DirCacheEntry entry = cache.getEntry(i);
                String path = entry.getPathString();
                if (path.startsWith(prefix)) {
                    found.put(path.substring(prefix.length()), entry);
                }
            }
        } catch (CorruptObjectException | EOFException | IllegalArgumentException unsupported) {
            return new Index(now, Instant.EPOCH, Map.of(), false);
        }
        return new Index(now, facts.lastModifiedTime().toInstant(), found, true);
    }

    /** Whether the entry's id is that of a file with this stamp. */
    boolean vouchesFor(DirCacheEntry entry, Stamp stamp) {
        Instant modified = entry.getLastModifiedInstant();
        return entry.getStage() == DirCacheEntry.STAGE_0
                && !entry.isIntentToAdd()
                && entry.getLength() == stamp.size()
                && modified.equals(Instant.ofEpochSecond(0, stamp.modified()))
                // Where there is no change time, the stamp repeats the other.
                && (stamp.changed() == stamp.modified() || entry.getCreationTime() == stamp.changed() / 1_000_000)
                // A file written in the same tick as the index may have changed again without a trace.
                && modified.isBefore(written);
    }
}
