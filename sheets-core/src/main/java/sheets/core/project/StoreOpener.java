package sheets.core.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import sheets.core.archive.ValidatedArchive;
import sheets.core.files.disk.DurableFiles;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.disk.WriteRecovery;
import sheets.core.model.Refusal;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredSheet;
import sheets.db.ObjectStore;
import sheets.db.StoreException;
import sheets.db.StoreTable;
import sheets.db.WriteBatch;

/** Opens a project's store: rebuilds it if damaged, creates its root sheet, and recovers any interrupted write. */
record StoreOpener(
        WorkingTree tree,
        Set<String> buildFileNames,
        UserDataRecoveryArchives copy,
        long now,
        Consumer<String> warnings) {
    private static final String FILE = "store.mv.db";
    private static final String DAMAGE_MARK = "damaged";

    /** A rebuilt store skips this many ids, so that those issued since the copy was written are not reused. */
    private static final long IDS_SKIPPED = 1 << 20;

    ObjectStore open() {
        try {
            HardLinkBreaker.separate(tree.storeFolder());
            Path mark = tree.storeFolder().resolve(DAMAGE_MARK);
            if (!Files.exists(mark)) {
                try {
                    return openAsItIs(true);
                } catch (StoreException failure) {
                    if (failure.fault() != StoreException.Fault.DAMAGED) {
                        throw failure;
                    }
                }
            }
            ObjectStore store = rebuild();
            Files.deleteIfExists(mark);
            return store;
        } catch (StoreException failure) {
            throw new Refusal(failure.getMessage(), failure);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot open the store in " + tree.storeFolder(), failure, IoRefusal.CHECK_THE_DISK);
        }
    }

    static Path fileIn(Path storeFolder) {
        return storeFolder.resolve(FILE);
    }

    /** Marks the store to be rebuilt when it is next opened. */
    static void markDamaged(WorkingTree tree) throws IOException {
        Files.write(tree.storeFolder().resolve(DAMAGE_MARK), new byte[0]);
    }

    static Path setAside(Path file) throws IOException {
        return Files.move(file, file.resolveSibling(file.getFileName() + ".damaged-" + System.currentTimeMillis()));
    }

    private ObjectStore rebuild() throws IOException {
        Path file = fileIn(tree.storeFolder());
        String aside = Files.exists(file) ? " The old store was moved to " + setAside(file) + "." : "";
        ObjectStore store = openAsItIs(false);
        Optional<ValidatedArchive> saved = copy.read();
        if (saved.isPresent()) {
            try (ValidatedArchive archive = saved.get()) {
                ArchiveRestorer.fillFrom(store, archive, archive.serial(), IDS_SKIPPED, false);
            }
        }
        String restored = saved.isPresent()
                ? " and its ASCII copy. Your sheets, notes, attributes and drafts are back"
                : ". Your code is safe";
        warnings.accept("The store was damaged, and has been rebuilt from the files" + restored
                + "; undo steps and earlier editions are lost." + aside);
        return store;
    }

    private ObjectStore openAsItIs(boolean compareWithCopy) throws IOException {
        Path file = tree.storeFolder().resolve(FILE);
        ObjectStore store = ObjectStore.open(file, ProjectTables.FORMAT);
        try (WriteBatch batch = store.begin()) {
            long ahead = compareWithCopy ? UserDataRecoveryArchives.serialIn(batch) - copy.serialOnDisk() : 0;
            if (ahead < 0 || ArchiveRestorer.isHalfFilled(batch)) {
                throw StoreException.damaged("it has lost some of its commits");
            }
            if (batch.root(ProjectTables.PROJECTS, ProjectTables.SHEET).isEmpty()) {
                batch.setRoot(ProjectTables.PROJECTS, batch.create(ProjectTables.SHEET, StoredSheet.named("Projects")));
                batch.put(ProjectTables.STATE, ProjectTables.LAST_EXPIRY, now);
                batch.commit();
                DurableFiles.syncFolderOf(file);
            }
            // The project reads the drafts at once. Reading them here finds damage while the store
            // can still be rebuilt.
            batch.scan(ProjectTables.DRAFTS).forEach(StoreTable.Row::value);
            WriteRecovery.run(tree, buildFileNames, batch, warnings);
            if (ahead > 0) {
                copy.writeUserData(batch);
                copy.writeDrafts(batch);
            }
            return store;
        } catch (IOException | RuntimeException failure) {
            store.close();
            throw failure;
        }
    }
}
