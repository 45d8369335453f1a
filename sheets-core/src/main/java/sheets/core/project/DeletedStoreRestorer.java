package sheets.core.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.Refusal;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;

/**
 * Restores the store when its folder is deleted while the project is open, as by {@code git clean -x}. If the whole
 * project is moved or deleted, it stops all writing to the old path instead.
 */
final class DeletedStoreRestorer {
    private final StoreLock lock;
    private final ObjectStore store;
    private final UserDataRecoveryArchives copy;
    private final Consumer<String> warnings;
    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private boolean lost;

    DeletedStoreRestorer(StoreLock lock, ObjectStore store, UserDataRecoveryArchives copy, Consumer<String> warnings) {
        this.lock = lock;
        this.store = store;
        this.copy = copy;
        this.warnings = warnings;
    }

    void addListener(Runnable listener) {
        listeners.add(listener);
    }

    boolean hasLostItsFolder() {
        return lock.hasLostItsFolder();
    }

    /** The store's file may have been deleted with the folder, so this backs up the user's data outside the project. */
    void backUpOutsideTheFolder() {
        try (StoreSnapshot rows = store.snapshot()) {
            copy.backUpOutside(rows);
        }
        warnings.accept(explainLostFolder());
    }

    private String explainLostFolder() {
        Optional<Path> backup = copy.outsideBackup();
        return "The folder " + lock.root() + " has been moved or deleted, so no file can be saved. Your typing is kept:"
                + " close this window, and open the project where it is now."
                + backup.map(file -> " If drafts are missing there, run: sheets undump '" + file + "'")
                        .orElse("");
    }

    /** Restores the store if it was deleted. This process can still read the deleted file, so nothing is lost. */
    void ensureOnDisk() {
        if (hasLostItsFolder()) {
            throw new Refusal(explainLostFolder());
        }
        try {
            Path file = StoreOpener.fileIn(lock.storeFolder());
            lost |= lock.renewIfDeleted() || Files.notExists(file);
            if (!lost) {
                return;
            }
            String rival = Files.exists(file)
                    ? " A store that was created meanwhile was moved to " + StoreOpener.setAside(file) + "."
                    : "";
            try (StoreSnapshot rows = store.snapshot()) {
                copy.writeUserData(rows);
                copy.writeDrafts(rows);
            }
            store.recreateFile();
            lost = false;
            warnings.accept(
                    "The folder .sheets was deleted while the project was open. Its store has been restored." + rival);
            listeners.forEach(Runnable::run);
        } catch (IOException failure) {
            throw new IoRefusal(
                    lock.storeFolder() + " has been deleted, and cannot be restored", failure, "Nothing was changed.");
        }
    }
}
