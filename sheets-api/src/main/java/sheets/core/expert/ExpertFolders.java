package sheets.core.expert;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes experts out of folders that describe a language. It is found by {@code ServiceLoader}. */
public interface ExpertFolders {
    /** Those that come with Sheets. */
    List<LanguageExpert> bundled(Consumer<String> warnings);

    /**
     * Reads one folder's description, and leaves all that is slow until the expert is first used.
     *
     * @param decoder turns a file's bytes into text; it gives nothing for a binary file
     * @throws Refusal naming the file and line of a mistake
     */
    LanguageExpert read(Path folder, Function<byte[], Optional<String>> decoder, Consumer<String> warnings);
}
