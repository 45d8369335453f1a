package sheets.core.storage.tables;

import sheets.db.RowCodec;

/**
 * A file's size, times and inode, from which a change can be detected without reading the file.
 *
 * @param modified in nanoseconds; any program can set it
 * @param changed in nanoseconds; the inode's change time, which no program can set, or else the same as modified
 */
public record FileStamp(long size, long modified, long changed, long inode) {

    static final RowCodec<FileStamp> CODEC = RowCodec.of(
            (out, it) ->
                    out.number(it.size).fixed(it.modified).fixed(it.changed).number(it.inode),
            in -> new FileStamp(in.number(), in.fixed(), in.fixed(), in.number()));

    /** A stamp that matches no file, so that the file is read again. */
    public static FileStamp invalid(long modified) {
        return new FileStamp(-1, modified, 0, 0);
    }

    public boolean matches(FileStamp other) {
        return size == other.size && modified == other.modified && changed == other.changed && inode == other.inode;
    }

    public long modifiedMillis() {
        return modified / 1_000_000;
    }
}
