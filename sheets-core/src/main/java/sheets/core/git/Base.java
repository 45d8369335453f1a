package sheets.core.git;

/**
 * A commit to compare with.
 *
 * @param commit its full id, or {@code ""} for the nothing that comes before a branch's first commit
 */
public record Base(String commit) {
    static final Base NOTHING = new Base("");

    /** The first digits of the id, as people write it. */
    public String shortId() {
        return commit.substring(0, Math.min(commit.length(), 8));
    }
}
