package sheets.java.build;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import sheets.core.model.Site;

/** The small text files in which facts about a build are kept between runs. */
public final class CacheFiles {
    private CacheFiles() {}

    /** None if the file is missing or damaged, since its facts can be worked out again. */
    public static List<String> read(Path file) {
        try {
            return file.toFile().isFile() ? Files.readAllLines(file) : List.of();
        } catch (IOException unreadable) {
            return List.of();
        }
    }

    /** Another process sees the old lines or the new ones, and never a part. */
    public static void write(Path file, List<String> lines) throws IOException {
        if (!lines.equals(read(file))) {
            Path beside = Files.createTempFile(Site.createCacheFolder(requireNonNull(file.getParent())), "new", "");
            Files.move(Files.write(beside, lines), file, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}
