package sheets.core.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * A fragment's uncommitted text, shared by all its viewers. A fragment has at most one for each branch.
 *
 * @param base the edition that the typing began from
 * @param text in the form of {@link Fragment#text}
 * @param branch where the typing began: a branch, {@code commit 1a2b3c4d} on a detached HEAD, or empty outside git
 */
public record Draft(FragmentId fragment, Edition base, String text, String branch) {
    /** Anywhere else it is parked. One that names no branch is at home on all. */
    public boolean belongsOn(String presentBranch) {
        return branch.isEmpty() || branch.equals(presentBranch);
    }

    public Draft with(Edition newBase, String newText) {
        return new Draft(fragment, newBase, newText, branch);
    }

    /** One fragment's drafts, with this one in place of that of its branch. */
    public List<Draft> addedTo(List<Draft> drafts) {
        return Stream.concat(removedFrom(drafts).stream(), Stream.of(this)).toList();
    }

    /** One fragment's drafts, without that of this one's branch. */
    public List<Draft> removedFrom(List<Draft> drafts) {
        return drafts.stream().filter(other -> !other.branch.equals(branch)).toList();
    }
}
