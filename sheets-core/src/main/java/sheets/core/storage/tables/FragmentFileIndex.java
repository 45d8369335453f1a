package sheets.core.storage.tables;

import java.util.Optional;
import sheets.db.StoreTable;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/**
 * Maps each fragment id to the file that it was last in. A row covers all ids up to the next row, so a newly imported
 * file needs only one.
 */
public final class FragmentFileIndex {

    private FragmentFileIndex() {}

    /** The only file that can contain this id. Check the file's outline to see whether it does. */
    public static Optional<Long> of(StoreView view, long id) {
        return view.floor(ProjectTables.HOMES, id).map(StoreTable.Row::value);
    }

    /** Gives a file a run of ids that starts at {@code first}, and that no other file has. */
    public static void assignNewIds(WriteBatch batch, long first, long file) {
        batch.put(ProjectTables.HOMES, first, file);
    }

    /** Moves one id, and leaves its neighbours where they are. */
    public static void move(WriteBatch batch, long id, long file) {
        Optional<Long> present = of(batch, id);
        if (present.isPresent() && present.get() == file) {
            return;
        }
        if (present.isPresent() && !batch.contains(ProjectTables.HOMES, id + 1)) {
            batch.put(ProjectTables.HOMES, id + 1, present.get());
        }
        batch.put(ProjectTables.HOMES, id, file);
    }
}
