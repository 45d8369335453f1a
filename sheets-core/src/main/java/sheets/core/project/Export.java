package sheets.core.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import sheets.core.files.Durable;
import sheets.core.model.Refusal;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.Tables;
import sheets.core.text.English;
import sheets.db.StoreException;
import sheets.db.StoreView;
import sheets.db.Table;

/** Writes the stored files into a folder. It overwrites nothing but its own unfinished work. */
final class Export {

    private Export() {}

    /** What to do about a file that already exists. */
    enum InTheWay {
        REFUSE,
        /** Writes only what an interrupted write has left empty or cut short. */
        COMPLETE
    }

    /** Returns the number of files written. */
    static int write(StoreView stored, Path folder, InTheWay inTheWay) {
        Path top = folder.toAbsolutePath().normalize();
        Map<Path, Long> files = new LinkedHashMap<>();
        for (Table.Row<String, FileRow> row : stored.scan(Tables.FILES)) {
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
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                    || (inTheWay == InTheWay.COMPLETE
                            && isStartOf(
                                    file,
                                    FileOutline.readBytes(stored, row.value().id())))) {
                files.put(file, row.value().id());
            } else if (inTheWay == InTheWay.REFUSE) {
                throw new Refusal("Cannot export into " + folder + ": " + row.key()
                        + " already exists. Nothing was written. Name an empty or new folder.");
            }
        }
        Path writing = top;
        try {
            Durable.createFolders(top);
            for (Map.Entry<Path, Long> file : files.entrySet()) {
                writing = file.getKey();
                Durable.createFolders(requireNonNull(writing.getParent()));
                Files.deleteIfExists(writing);
                Durable.create(writing, FileOutline.readBytes(stored, file.getValue()));
            }
            files.keySet().stream()
                    .collect(Collectors.toMap(Path::getParent, file -> file, (one, other) -> one))
                    .values()
                    .forEach(Durable::syncFolderOf);
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot write " + writing + ": " + English.causeOf(failure)
                            + ". Not all the files are written. Check the free space and the permissions there.",
                    failure);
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
