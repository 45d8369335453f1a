package sheets.core.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.Map;
import sheets.core.model.Refusal;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.Tables;
import sheets.core.text.English;
import sheets.db.StoreException;
import sheets.db.StoreView;
import sheets.db.Table;

/** Writes the stored files into a folder. It overwrites nothing. */
final class Export {

    private Export() {}

    /** What to do about a file that is there already. */
    enum InTheWay {
        REFUSE,
        SKIP
    }

    /** Returns how many it wrote. */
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
                    throw new Refusal(
                            "Cannot write " + file + ": " + above
                                    + " is a link, which could lead anywhere. Nothing was written. Use an empty or new folder.");
                }
            }
            if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                files.put(file, row.value().id());
            } else if (inTheWay == InTheWay.REFUSE) {
                throw new Refusal("Cannot export into " + folder + ": " + row.key()
                        + " is there already. Nothing was written. Name an empty or new folder.");
            }
        }
        Path writing = top;
        try {
            Files.createDirectories(top);
            for (Map.Entry<Path, Long> file : files.entrySet()) {
                writing = file.getKey();
                Files.createDirectories(requireNonNull(writing.getParent()));
                Files.write(writing, FileOutline.readBytes(stored, file.getValue()), StandardOpenOption.CREATE_NEW);
            }
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot write " + writing + ": " + English.causeOf(failure)
                            + ". Not all the files are written. Check the free space and the permissions there.",
                    failure);
        }
        return files.size();
    }
}
