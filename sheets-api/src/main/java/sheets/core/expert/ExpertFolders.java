package sheets.core.expert;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** Creates experts from folders that describe a language. Implementations are found by {@code ServiceLoader}. */
public interface ExpertFolders {
    /** Returns the experts of this sort that come with Sheets. */
    List<LanguageExpert> bundled(Consumer<String> warnings);

    /**
     * Creates the expert that one folder describes. Slow work must wait until the expert is first used.
     *
     * @param decoder turns a file's bytes into text; returns empty for a binary file
     * @throws sheets.core.model.Refusal if the description has an error; the message gives the file and line
     */
    LanguageExpert read(Path folder, Function<byte[], Optional<String>> decoder, Consumer<String> warnings);
}
