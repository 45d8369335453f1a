package sheets.core.language;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import sheets.core.expert.LanguageExpert;

/** Makes experts out of folders that describe a language. It is found by {@code ServiceLoader}. */
public interface ExpertFolders {
    /** Those that come with Sheets. */
    List<LanguageExpert> bundled(Consumer<String> warnings);

    /**
     * Reads one folder's description, and leaves all that is slow until the expert is first used.
     *
     * @throws Refusal naming the file and line of a mistake
     */
    LanguageExpert read(Path folder, Consumer<String> warnings);
}
