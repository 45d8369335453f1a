package sheets.core.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import sheets.core.files.Durable;
import sheets.core.files.SafeWrite;
import sheets.core.files.WorkingTree;
import sheets.core.model.Refusal;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.core.text.English;
import sheets.db.Batch;
import sheets.db.ObjectStore;
import sheets.db.StoreException;

/** Opens a project's store ready for work: with its root sheet, and with any interrupted write settled. */
final class StoreOpener {
    private static final String FILE = "store.mv.db";

    private StoreOpener() {}

    static ObjectStore open(WorkingTree tree, Consumer<String> warnings) {
        Path file = tree.storeFolder().resolve(FILE);
        try {
            try {
                return openAsItIs(file, tree, warnings);
            } catch (StoreException failure) {
                if (failure.fault() != StoreException.Fault.DAMAGED) {
                    throw failure;
                }
                Path aside = file.resolveSibling(FILE + ".damaged-" + System.currentTimeMillis());
                Files.move(file, aside);
                warnings.accept(
                        "The store was damaged. It has been set aside as " + aside
                                + ", and is being rebuilt from the files. Your code is safe, but its sheets are not in the new one.");
                return openAsItIs(file, tree, warnings);
            }
        } catch (StoreException failure) {
            throw new Refusal(failure.getMessage(), failure);
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot open the store in " + tree.storeFolder() + ": " + English.causeOf(failure)
                            + ". Check the free space and the permissions there.",
                    failure);
        }
    }

    private static ObjectStore openAsItIs(Path file, WorkingTree tree, Consumer<String> warnings) throws IOException {
        ObjectStore store = ObjectStore.open(file, Tables.FORMAT);
        try (Batch batch = store.begin()) {
            if (batch.root(Tables.PROJECTS, Tables.SHEET).isEmpty()) {
                batch.setRoot(Tables.PROJECTS, batch.create(Tables.SHEET, new StoredSheet("Projects", true)));
                batch.commit();
                Durable.syncFolderOf(file);
            }
            SafeWrite.recover(
                    tree, batch.get(Tables.STATE, Tables.COMMITTED_WRITE).orElse(0L), warnings);
            return store;
        } catch (IOException | RuntimeException failure) {
            store.close();
            throw failure;
        }
    }
}
