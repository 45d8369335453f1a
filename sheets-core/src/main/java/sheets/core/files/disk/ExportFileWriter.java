package sheets.core.files.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import sheets.core.model.Refusal;

/** Writes what the user exports. */
public final class ExportFileWriter {
    private ExportFileWriter() {}

    /** Replaces an existing file only if it has one of these endings, so that a typo cannot overwrite source code. */
    public static void write(Path file, byte[] bytes, String... endings) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (Files.exists(file) && Stream.of(endings).noneMatch(name::endsWith)) {
            throw new Refusal(
                    file + " already exists, and was not replaced. Give a name that ends in " + endings[0] + ".");
        }
        try {
            DurableFiles.replace(file.toAbsolutePath(), out -> out.write(bytes));
        } catch (IOException failure) {
            throw new IoRefusal("Cannot write " + file, failure, "Choose another place.");
        }
    }
}
