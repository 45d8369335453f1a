package sheets.core.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * A fragment's unsaved text, shared by all its viewers. A fragment has at most one draft for each branch.
 *
 * @param base the edition that the user started editing
 * @param text in the form of {@link Fragment#text}
 * @param branch where editing began: a branch name, {@code commit 1a2b3c4d} on a detached HEAD, or empty outside git
 */
public record Draft(FragmentId fragment, Edition base, String text, String branch) {
    /** Whether the draft is active on this branch, rather than parked. A draft with no branch is always active. */
    public boolean belongsOn(String presentBranch) {
        return branch.isEmpty() || branch.equals(presentBranch);
    }

    public Draft with(Edition newBase, String newText) {
        return new Draft(fragment, newBase, newText, branch);
    }

    /** Returns one fragment's drafts, with this draft replacing any for the same branch. */
    public List<Draft> addedTo(List<Draft> drafts) {
        return Stream.concat(removedFrom(drafts).stream(), Stream.of(this)).toList();
    }

    /** Returns one fragment's drafts, without the one for this draft's branch. */
    public List<Draft> removedFrom(List<Draft> drafts) {
        return drafts.stream().filter(other -> !other.branch.equals(branch)).toList();
    }
}
