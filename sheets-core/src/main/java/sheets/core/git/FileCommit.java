package sheets.core.git;

import java.util.List;

/**
 * A commit that changed a file.
 *
 * @param committed the committer's time in seconds, by which git orders a log
 * @param earlier the nearest ancestors that changed the file too, at most one for each parent
 */
public record FileCommit(CommitInfo info, long committed, List<String> earlier) {

    public String id() {
        return info.id();
    }
}
