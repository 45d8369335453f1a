package sheets.core.store;

import sheets.db.Codec;
import sheets.db.StoreView;
import sheets.db.Table;

/** A key of two numbers. All the rows with the same first number are adjacent. */
public record Pair(long first, long second) {
    static final Codec<Pair> CODEC =
            Codec.of((out, pair) -> out.fixed(pair.first).fixed(pair.second), in -> new Pair(in.fixed(), in.fixed()));

    /** The rows whose keys start with this number. */
    public static <V> Iterable<Table.Row<Pair, V>> scan(StoreView view, Table<Pair, V> table, long first) {
        // Keys sort as unsigned bytes, so -1 is the greatest.
        return view.scan(table, new Pair(first, 0), new Pair(first, -1));
    }
}
