package sheets.core.files.disk;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import sheets.db.RowReader;
import sheets.db.RowWriter;
import sheets.db.StoreException;

/**
 * The journal of a write in progress, in {@code .sheets/intent}.
 *
 * @param token identifies the write, and its temporary files
 * @param origin null in a journal of format 1, which has too little data to finish its write safely
 */
record WriteJournal(
        long token, List<JournalStep> steps, @Nullable ProjectState origin) {
    private static final int FORMAT = 2;

    /**
     * One file's part in the write.
     *
     * @param path where the file really is, after links, from the project's root
     * @param before a fingerprint of what it holds until the step is done
     * @param after a fingerprint of what it holds then
     */
    record JournalStep(String path, long before, long after) {
        boolean deletes() {
            return after == 0;
        }
    }

    /**
     * The project's state when the write began. Either the path or the inode identifies the folder: a moved folder
     * keeps its inode, and some file systems renumber inodes.
     *
     * @param gitState changes when git moves HEAD, or resets the files to it
     */
    record ProjectState(String root, long inode, String gitState) {}

    static Path fileIn(WorkingTree tree) {
        return tree.storeFolder().resolve("intent");
    }

    /** A checksum of a file's bytes, or zero if the file does not exist. */
    static long fingerprint(byte @Nullable [] bytes) {
        if (bytes == null) {
            return 0;
        }
        var first = new CRC32();
        var second = new CRC32C();
        first.update(bytes);
        second.update(bytes);
        return first.getValue() << 32 | second.getValue() | 1;
    }

    byte[] toBytes() {
        ProjectState began = requireNonNull(origin);
        var out = new RowWriter().number(FORMAT).fixed(token);
        out.list(
                steps, (sink, step) -> sink.string(step.path).fixed(step.before).fixed(step.after));
        return out.string(began.root).fixed(began.inode).string(began.gitState).toBytes();
    }

    /** Returns empty for a truncated journal, in which case nothing else had been written yet. */
    static Optional<WriteJournal> parse(byte[] bytes) {
        try {
            var in = new RowReader(bytes);
            long format = in.number();
            if (format != 1 && format != FORMAT) {
                return Optional.empty();
            }
            long token = in.fixed();
            boolean old = format == 1;
            List<JournalStep> steps =
                    in.list(it -> new JournalStep(it.string(), it.fixed(), old ? (it.flag() ? 0 : 1) : it.fixed()));
            ProjectState origin = old ? null : new ProjectState(in.string(), in.fixed(), in.string());
            return Optional.of(new WriteJournal(token, steps, origin));
        } catch (StoreException cutShort) {
            return Optional.empty();
        }
    }
}
