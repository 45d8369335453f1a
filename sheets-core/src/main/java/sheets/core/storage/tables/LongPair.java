package sheets.core.storage.tables;

import sheets.core.model.Edition;
import sheets.db.RowCodec;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** A key of two numbers. All the rows with the same first number are adjacent. */
public record LongPair(long first, long second) {
    static final RowCodec<LongPair> CODEC = RowCodec.of(
            (out, pair) -> out.fixed(pair.first).fixed(pair.second), in -> new LongPair(in.fixed(), in.fixed()));

    /** Names one edition of a fragment. */
    public static LongPair of(long id, Edition edition) {
        return new LongPair(id, edition.hash());
    }

    /** The rows whose keys start with this number. */
    public static <V> Iterable<StoreTable.Row<LongPair, V>> scan(
            StoreView view, StoreTable<LongPair, V> table, long first) {
        // Keys sort as unsigned bytes, so -1 is the greatest.
        return view.scan(table, new LongPair(first, 0), new LongPair(first, -1));
    }
}
