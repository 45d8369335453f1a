package sheets.db;

/** Declares one type of stored object. Its values must be immutable, since every reader is given the same one. */
public record StoredObjectType<T>(StoreTable<Long, T> table) {

    public StoredObjectType(String name, RowCodec<T> codec) {
        this(new StoreTable<>(name, RowCodec.LONG, codec));
    }
}
