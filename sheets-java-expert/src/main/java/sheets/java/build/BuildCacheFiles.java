package sheets.java.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import sheets.core.model.Site;

/** Reads and writes the small text files that cache build information between runs. */
public final class BuildCacheFiles {
    private BuildCacheFiles() {}

    /** Returns no lines if the file is missing or damaged, since its contents can be recomputed. */
    public static List<String> read(Path file) {
        try {
            return file.toFile().isFile() ? Files.readAllLines(file) : List.of();
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    /** Writes atomically, so another process never sees a partial file. */
    public static void write(Path file, List<String> lines) throws IOException {
        if (!lines.equals(read(file))) {
            Path beside = Files.createTempFile(Site.createCacheFolder(requireNonNull(file.getParent())), "new", "");
            Files.move(Files.write(beside, lines), file, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
