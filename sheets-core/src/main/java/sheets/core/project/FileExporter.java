package sheets.core.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import sheets.core.files.disk.DurableFiles;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.Refusal;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.db.StoreException;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** Writes the stored files into a folder. It overwrites nothing but its own unfinished work. */
final class FileExporter {

    private FileExporter() {}

    enum OnExistingFile {
        REFUSE,
        /** Writes only what an interrupted write has left empty or cut short. */
        COMPLETE
    }

    /** Returns the number of files written. */
    static int write(StoreView stored, Path folder, OnExistingFile inTheWay) {
        Path top = folder.toAbsolutePath().normalize();
        Map<Path, Long> files = new LinkedHashMap<>();
        for (StoreTable.Row<String, StoredFileMetadata> row : stored.scan(ProjectTables.FILES)) {
            Path file = top.resolve(row.key()).normalize();
            if (!file.startsWith(top)) {
                throw StoreException.damaged("the path " + row.key() + " leads outside the project");
            }
            for (Path above = file.getParent(); above != null && !above.equals(top); above = above.getParent()) {
                if (Files.isSymbolicLink(above)) {
                    throw new Refusal("Cannot write " + file + ": " + above
                            + " is a link, which could lead anywhere. Nothing was written. Use an empty or new"
                            + " folder.");
                }
            }
            long id = row.value().id();
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                    || (inTheWay == OnExistingFile.COMPLETE && isStartOf(file, FileOutline.readBytes(stored, id)))) {
                files.put(file, id);
            } else if (inTheWay == OnExistingFile.REFUSE) {
                throw new Refusal("Cannot export into " + folder + ": " + row.key()
                        + " already exists. Nothing was written. Name an empty or new folder.");
            }
        }
        Path writing = top;
        try {
            DurableFiles.createFolders(top);
            for (Map.Entry<Path, Long> file : files.entrySet()) {
                writing = file.getKey();
                DurableFiles.createFolders(requireNonNull(writing.getParent()));
                Files.deleteIfExists(writing);
                DurableFiles.create(writing, FileOutline.readBytes(stored, file.getValue()));
            }
            DurableFiles.syncFoldersOf(files.keySet().stream());
        } catch (IOException failure) {
            throw new IoRefusal(
                    "Cannot write " + writing, failure, "Not all the files are written. " + IoRefusal.CHECK_THE_DISK);
        }
        return files.size();
    }

    static boolean isStartOf(Path file, byte[] whole) {
        try {
            if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) > whole.length) {
                return false;
            }
            byte[] there = Files.readAllBytes(file);
            return Arrays.equals(there, Arrays.copyOf(whole, there.length));
        } catch (IOException unreadable) {
            return false;
        }
    }
}
