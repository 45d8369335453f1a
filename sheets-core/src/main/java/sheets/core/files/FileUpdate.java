package sheets.core.files;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;
import sheets.core.text.English;

/** What one file must hold before a write, and what it will hold after. Null stands for no file. */
public final class FileUpdate {
    private final String path;
    private final byte @Nullable [] before;
    private final byte @Nullable [] after;

    public FileUpdate(String path, byte @Nullable [] before, byte @Nullable [] after) {
        this.path = path;
        this.before = before;
        this.after = after;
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

    /** Throws {@link ChangedOnDisk} unless the file holds what it should before the write. */
    public void verify(WorkingTree tree) {
        try {
            if (!Arrays.equals(tree.read(path).orElse(null), before)) {
                throw new ChangedOnDisk(path);
            }
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot read " + path + ": " + English.causeOf(failure) + ". Nothing was changed.", failure);
        }
    }
}
