package sheets.core.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import sheets.db.ByteSink;
import sheets.db.ByteSource;
import sheets.db.StoreException;

/**
 * The record of a write that is under way, in {@code .sheets/intent}.
 *
 * @param token names the write, and its temporary files
 */
record Intent(long token, List<Step> steps) {
    private static final int FORMAT = 1;

    /**
     * One file's part in the write.
     *
     * @param path where the file really is, after links, from the project's root
     * @param before a fingerprint of what it must hold for the step to go ahead
     */
    record Step(String path, long before, boolean deletes) {}

    static Path fileIn(WorkingTree tree) {
        return tree.storeFolder().resolve("intent");
    }

    /** Zero for no file. */
    static long fingerprint(byte @Nullable [] bytes) {
        if (bytes == null) {
            return 0;
        }
        CRC32 first = new CRC32();
        CRC32C second = new CRC32C();
        first.update(bytes);
        second.update(bytes);
        return first.getValue() << 32 | second.getValue() | 1;
    }

    byte[] toBytes() {
        return new ByteSink()
                .number(FORMAT)
                .fixed(token)
                .list(
                        steps,
                        (out, step) -> out.string(step.path).fixed(step.before).flag(step.deletes))
                .toBytes();
    }

    /** Empty for a record that was cut short, in which case nothing else had been written yet. */
    static Optional<Intent> parse(byte[] bytes) {
        try {
            ByteSource in = new ByteSource(bytes);
            return in.number() != FORMAT
                    ? Optional.empty()
                    : Optional.of(new Intent(
                            in.fixed(), in.list(source -> new Step(source.string(), source.fixed(), source.flag()))));
        } catch (StoreException cutShort) {
            return Optional.empty();
        }
    }
}
