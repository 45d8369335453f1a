package sheets.core.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import sheets.core.archive.ascii.ArchiveRecordReader;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;

/** An archive that has been fully read and validated. It is held in a temporary store, which closing deletes. */
public final class ValidatedArchive implements AutoCloseable {
    private static final long SURELY_WITHIN_LIMITS = 6 << 20;

    private final Path file;
    private final ObjectStore store;
    private long serial;

    private ValidatedArchive() throws IOException {
        file = Files.createTempFile("sheets-archive", ".mv.db");
        store = ObjectStore.open(file, ProjectTables.FORMAT);
    }

    /**
     * Reads an archive, and any that supplement it.
     *
     * @throws Refusal with the number of the line that is wrong
     */
    public static ValidatedArchive read(List<Path> files, ExpertRegistry experts) {
        Path reading = files.get(0);
        try {
            var archive = new ValidatedArchive();
            try (var loader = new ArchiveLoader(archive.store, experts)) {
                for (int i = 0; i < files.size(); i++) {
                    reading = files.get(i);
                    if (Files.size(reading) > SURELY_WITHIN_LIMITS) {
                        try (InputStream in = Files.newInputStream(reading)) {
                            ArchiveRecordReader.requireWithinLimits(in);
                        }
                    }
                    try (InputStream in = Files.newInputStream(reading)) {
                        loader.read(in, i > 0);
                    }
                }
                loader.finish();
                archive.serial = loader.serial();
                return archive;
            } catch (IOException | RuntimeException failure) {
                archive.close();
                throw failure;
            }
        } catch (IOException failure) {
            throw new IoRefusal("Cannot read " + reading, failure, "Nothing was changed.");
        }
    }

    /** The serial number, if the archive is a store's ASCII copy. */
    public long serial() {
        return serial;
    }

    public StoreSnapshot snapshot() {
        return store.snapshot();
    }

    @Override
    public void close() {
        store.close();
        try {
            Files.deleteIfExists(file);
        } catch (IOException leftForTheSystem) {
            // The file is in the temporary folder, which the system cleans.
        }
    }
}
