package sheets.core.project;

import java.util.function.Consumer;
import sheets.core.archive.LoadedArchive;
import sheets.core.files.WorkingTree;
import sheets.core.model.Refusal;
import sheets.core.store.Tables;
import sheets.db.Batch;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;
import sheets.db.StoreView;

/**
 * Fills a new store from an archive, all or nothing. The last commit of the filling decides: before it the store counts as
 * damaged, and after it the store owes the folder its files until they are all on the disk.
 */
final class Undumping {
    private static final String STAGE = "adopting";
    private static final long FILLING = 1;
    private static final long OWES_FILES = 2;

    private Undumping() {}

    /** Whether nothing has ever been in the store but its root. */
    static boolean isVirgin(StoreView view) {
        return view.nextId() <= 2;
    }

    static boolean isHalfFilled(StoreView view) {
        return view.get(Tables.STATE, STAGE).orElse(0L) == FILLING;
    }

    /** Fills a virgin store with an archive's rows. */
    static void adopt(ObjectStore store, LoadedArchive archive, Consumer<Batch> lastly, boolean withFiles) {
        change(store, batch -> {
            batch.put(Tables.STATE, STAGE, FILLING);
            batch.root(Tables.PROJECTS, Tables.SHEET).ifPresent(batch::free);
        });
        try (StoreSnapshot rows = archive.snapshot()) {
            store.copyFrom(rows);
        }
        change(store, batch -> {
            lastly.accept(batch);
            if (withFiles) {
                batch.put(Tables.STATE, STAGE, OWES_FILES);
            } else {
                batch.remove(Tables.STATE, STAGE);
            }
        });
    }

    /** Writes any files that are owed. It must come before a catch-up, which would take them for deleted. */
    static void finish(ObjectStore store, WorkingTree tree) {
        try (StoreSnapshot stored = store.snapshot()) {
            if (!stored.contains(Tables.STATE, STAGE)) {
                return;
            }
            if (isHalfFilled(stored)) {
                throw new Refusal("An undump failed part-way. Close Sheets, and undump again.");
            }
            Export.write(stored, tree.root(), Export.InTheWay.COMPLETE);
        }
        change(store, batch -> batch.remove(Tables.STATE, STAGE));
    }

    private static void change(ObjectStore store, Consumer<Batch> change) {
        try (Batch batch = store.begin()) {
            change.accept(batch);
            batch.commit();
        }
    }
}
