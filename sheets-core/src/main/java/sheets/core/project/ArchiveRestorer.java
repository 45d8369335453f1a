package sheets.core.project;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import sheets.core.archive.ValidatedArchive;
import sheets.core.archive.ascii.ArchiveRecordReader;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Refusal;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/**
 * Fills a new store from an archive, atomically. Until the last commit, the store counts as damaged. After it, the
 * store records that the archive's files are pending until they are all on disk.
 */
final class ArchiveRestorer {
    private static final String STAGE = "adopting";
    private static final long FILLING = 1;
    private static final long OWES_FILES = 2;

    private ArchiveRestorer() {}

    /** Whether the store has never held anything but its root. */
    static boolean isUnused(StoreView view) {
        return view.nextId() <= 2;
    }

    static boolean isHalfFilled(StoreView view) {
        return ProjectTables.stateOf(view, STAGE) == FILLING;
    }

    /** Fills an unused store with an archive's rows, skips some ids, and sets the ASCII copy's serial number. */
    static void fillFrom(ObjectStore store, ValidatedArchive archive, long serial, long idsSkipped, boolean withFiles) {
        change(store, batch -> {
            batch.put(ProjectTables.STATE, STAGE, FILLING);
            batch.root(ProjectTables.PROJECTS, ProjectTables.SHEET).ifPresent(batch::free);
        });
        try (StoreSnapshot rows = archive.snapshot()) {
            store.copyFrom(rows);
        }
        change(store, batch -> {
            batch.newIds(idsSkipped);
            batch.put(ProjectTables.STATE, ProjectTables.COPY_SERIAL, serial);
            batch.putOrRemove(ProjectTables.STATE, STAGE, withFiles ? OWES_FILES : null);
        });
    }

    /**
     * Writes any pending files, unless something else has been put in the folder since. It must run before
     * synchronization, which would treat the missing files as deleted.
     */
    static void finish(ObjectStore store, WorkingTree tree, Set<String> buildFileNames, Consumer<String> warnings) {
        try (StoreSnapshot stored = store.snapshot()) {
            if (!stored.contains(ProjectTables.STATE, STAGE)) {
                return;
            }
            if (isHalfFilled(stored)) {
                throw new Refusal("An undump failed part-way. Close Sheets, and undump again.");
            }
            Optional<String> foreign = tree.list(buildFileNames).files().keySet().stream()
                    .filter(path -> isForeign(tree.root().resolve(path), stored.get(ProjectTables.FILES, path), stored))
                    .min(Comparator.naturalOrder());
            if (foreign.isEmpty()) {
                FileExporter.write(stored, tree.root(), FileExporter.OnExistingFile.COMPLETE);
            } else {
                warnings.accept("An undump was interrupted, and Sheets has not finished it, because " + foreign.get()
                        + " has changed since. The files were left as they are. To get all of the archive's files,"
                        + " undump it into an empty folder.");
            }
        }
        change(store, batch -> batch.remove(ProjectTables.STATE, STAGE));
    }

    /** Whether a file is neither the archive itself nor a (possibly partial) copy of one of its files. */
    private static boolean isForeign(Path file, Optional<StoredFileMetadata> owed, StoreView stored) {
        try {
            if (owed.isEmpty()) {
                return !ArchiveRecordReader.looksLikeArchive(file, false);
            }
            return !FileExporter.isStartOf(
                    file, FileOutline.readBytes(stored, owed.get().id()));
        } catch (IOException unreadable) {
            return true;
        }
    }

    private static void change(ObjectStore store, Consumer<WriteBatch> change) {
        try (WriteBatch batch = store.begin()) {
            change.accept(batch);
            batch.commit();
        }
    }
}
