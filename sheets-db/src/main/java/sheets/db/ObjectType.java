package sheets.db;

/** Declares one type of stored object. Its values must be immutable, since every reader is given the same one. */
public record ObjectType<T>(Table<Long, T> table) {

    public ObjectType(String name, Codec<T> codec) {
        this(new Table<>(name, Codec.LONG, codec));
    }
}
