package sheets.core.files.disk;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A file's expected contents before a write, and its contents after. Null means that the file does not exist. */
public final class FileUpdate {
    private final String path;
    private final String formerPath;
    private final byte @Nullable [] before;
    private final byte @Nullable [] after;

    public FileUpdate(String path, byte @Nullable [] before, byte @Nullable [] after) {
        this(path, before, after, path);
    }

    private FileUpdate(String path, byte @Nullable [] before, byte @Nullable [] after, String formerPath) {
        this.formerPath = formerPath;
        this.path = path;
        this.before = before;
        this.after = after;
    }

    public FileUpdate withAfter(byte @Nullable [] bytes) {
        return new FileUpdate(path, before, bytes, formerPath);
    }

    public FileUpdate movedFrom(String oldPath) {
        return new FileUpdate(path, before, after, oldPath);
    }

    /** The path before a rename, or else the same path. The new file takes its permissions from there. */
    public String formerPath() {
        return formerPath;
    }

    public String path() {
        return path;
    }

    public byte @Nullable [] before() {
        return before;
    }

    public byte @Nullable [] after() {
        return after;
    }

    /** Throws {@link ChangedOnDiskException} unless the file holds what it should before the write. */
    public void verify(WorkingTree tree) {
        try {
            if (!Arrays.equals(tree.read(path).orElse(null), before)) {
                throw new ChangedOnDiskException(path);
            }
        } catch (IOException failure) {
            throw new IoRefusal("Cannot read " + path, failure, "Nothing was changed.");
        }
    }
}
