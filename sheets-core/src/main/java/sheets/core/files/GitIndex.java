package sheets.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Locale;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;

/** Reads the paths in git's index, versions 2 to 4. See {@link GitFolder} for why JGit does not. */
final class GitIndex {
    private static final int SIGNATURE = 0x44495243;
    private static final int STAT_BYTES = 40;
    private static final int EXTENDED = 0x4000;

    private GitIndex() {}

    /** From the top of the work tree. An index that cannot be read gives what came before the fault. */
    static NavigableSet<String> paths(GitFolder repository) {
        TreeSet<String> paths = new TreeSet<>();
        boolean sha256 = GitFolder.textOf(repository.common().resolve("config"))
                .toLowerCase(Locale.ROOT)
                .replace(" ", "")
                .contains("objectformat=sha256");
        try {
            read(ByteBuffer.wrap(Files.readAllBytes(repository.own().resolve("index"))), sha256 ? 32 : 20, paths);
        } catch (IOException | BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException absent) {
            // A new repository has no index, and git itself reports a damaged one.
        }
        return paths;
    }

    private static void read(ByteBuffer index, int hashBytes, Set<String> paths) {
        if (index.getInt() != SIGNATURE) {
            return;
        }
        boolean sharesPrefixes = index.getInt() >= 4;
        byte[] previous = {};
        for (int left = index.getInt(); left > 0; left--) {
            int start = index.position();
            index.position(start + STAT_BYTES + hashBytes);
            if ((index.getShort() & EXTENDED) != 0) {
                index.getShort();
            }
            int kept = sharesPrefixes ? previous.length - offsetNumber(index) : 0;
            int length = 0;
            while (index.get(index.position() + length) != 0) {
                length++;
            }
            byte[] path = Arrays.copyOfRange(previous, 0, kept + length);
            index.get(path, kept, length);
            index.position(sharesPrefixes ? index.position() + 1 : start + ((index.position() - start + 8) & ~7));
            paths.add(new String(path, UTF_8));
            previous = path;
        }
    }

    private static int offsetNumber(ByteBuffer index) {
        int next = index.get();
        int value = next & 0x7F;
        while (next < 0) {
            next = index.get();
            value = ((value + 1) << 7) | (next & 0x7F);
        }
        return value;
    }
}
