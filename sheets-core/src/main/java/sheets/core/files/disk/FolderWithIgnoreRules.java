package sheets.core.files.disk;

import java.nio.file.Path;

/** A folder that a walk has reached, with the rules that hold there. Its entries can be checked again later. */
public final class FolderWithIgnoreRules {
    private final Path path;
    private final String prefix;
    final IgnoreRules rules;

    /** A build writes here, so a folder in it counts only if git tracks something there. */
    final boolean holdsOutput;

    FolderWithIgnoreRules(Path path, String prefix, IgnoreRules rules, boolean holdsOutput) {
        this.path = path;
        this.prefix = prefix;
        this.rules = rules;
        this.holdsOutput = holdsOutput;
    }

    public Path path() {
        return path;
    }

    /** Its path in the project, with a slash at the end unless it is the root. */
    public String prefix() {
        return prefix;
    }

    /** Asks git whether it tracks the same files as it did during the walk. */
    public boolean tracksSameFiles() {
        return rules instanceof RepositoryIgnoreRules repository && repository.tracksSameFiles();
    }
}
