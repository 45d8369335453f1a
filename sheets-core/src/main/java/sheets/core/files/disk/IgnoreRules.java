package sheets.core.files.disk;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Says which files of a folder git ignores, and which it tracks. Paths are from the project's root. */
interface IgnoreRules {

    record Candidate(String path, boolean isFolder) {}

    /** Whether git tracks this file, or any file in this folder. */
    boolean tracks(String path);

    /** The paths of those that are ignored. One that is tracked never is. */
    Set<String> ignoredAmong(List<Candidate> candidates);

    /** The rules for a folder that has a {@code .gitignore}. Its prefix is its path and a slash, or {@code ""}. */
    IgnoreRules withIgnoreFile(Path folder, String prefix);
}
