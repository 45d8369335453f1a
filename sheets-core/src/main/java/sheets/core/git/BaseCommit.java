package sheets.core.git;

/**
 * A commit to compare with.
 *
 * @param commit its full id, or {@code ""} for the empty state before a branch's first commit
 */
public record BaseCommit(String commit) {
    static final BaseCommit EMPTY = new BaseCommit("");

    /** The abbreviated id. */
    public String shortId() {
        return commit.substring(0, Math.min(commit.length(), 8));
    }
}
