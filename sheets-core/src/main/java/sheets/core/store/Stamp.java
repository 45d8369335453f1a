package sheets.core.store;

import sheets.db.Codec;

/**
 * A file's size, times and inode, from which a change can be detected without reading the file.
 *
 * @param modified in nanoseconds; any program can set it
 * @param changed in nanoseconds; the inode's change time, which no program can set, or else the same as modified
 */
public record Stamp(long size, long modified, long changed, long inode) {

    static final Codec<Stamp> CODEC = Codec.of(
            (out, stamp) -> out.number(stamp.size)
                    .fixed(stamp.modified)
                    .fixed(stamp.changed)
                    .number(stamp.inode),
            in -> new Stamp(in.number(), in.fixed(), in.fixed(), in.number()));

    /** A stamp that matches no file, so that the file is read again. */
    public static Stamp unsure(long modified) {
        return new Stamp(-1, modified, 0, 0);
    }

    public boolean matches(Stamp other) {
        return size == other.size && modified == other.modified && changed == other.changed && inode == other.inode;
    }

    public long modifiedMillis() {
        return modified / 1_000_000;
    }
}
