package sheets.core.store;

import java.util.Optional;
import sheets.db.Batch;
import sheets.db.StoreView;
import sheets.db.Table;

/**
 * Maps each fragment id to the file that it was last in. A row covers all ids up to the next row, so a newly imported
 * file needs only one.
 */
public final class Homes {

    private Homes() {}

    /** The only file that can contain this id. Check the file's outline to see whether it does. */
    public static Optional<Long> of(StoreView view, long id) {
        return view.floor(Tables.HOMES, id).map(Table.Row::value);
    }

    /** Gives a file a run of ids that starts at {@code first}, and that no other file has. */
    public static void settleNew(Batch batch, long first, long file) {
        batch.put(Tables.HOMES, first, file);
    }

    /** Moves one id, and leaves its neighbours where they are. */
    public static void move(Batch batch, long id, long file) {
        Optional<Long> present = of(batch, id);
        if (present.isPresent() && present.get() == file) {
            return;
        }
        if (present.isPresent() && !batch.contains(Tables.HOMES, id + 1)) {
            batch.put(Tables.HOMES, id + 1, present.get());
        }
        batch.put(Tables.HOMES, id, file);
    }
}
