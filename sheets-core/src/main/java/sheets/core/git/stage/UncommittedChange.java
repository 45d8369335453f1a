package sheets.core.git.stage;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.git.compare.FragmentDifferenceKind;
import sheets.core.git.review.BranchReview;

/**
 * One change since HEAD, and how much of it is staged. It is plain data, which outlives its snapshot.
 *
 * @param isOnlyInIndex whether the working tree does not have it: it was staged, and then undone in the file
 * @param hunks the state of each run of changed lines, in order; empty unless the runs can be staged separately
 */
public record UncommittedChange(
        BranchReview.Item item, StageState state, boolean isOnlyInIndex, List<StageState> hunks) {
    /** The files that it touches: two if it moved from one to another. */
    public Set<String> paths() {
        BranchReview.Location origin = item.origin();
        String file = item.subject().place().file();
        return Set.copyOf(List.of(file, origin == null ? file : origin.place().file()));
    }

    /** Whether both are about the same fragment in the same way, though its text may have changed since. */
    boolean isSameAs(UncommittedChange other) {
        return isOnlyInIndex == other.isOnlyInIndex
                && item.subject().address().equals(other.item.subject().address())
                && item.subject()
                        .place()
                        .file()
                        .equals(other.item.subject().place().file())
                && Stream.of(FragmentDifferenceKind.REORDERED, FragmentDifferenceKind.DELETED)
                        .allMatch(kind -> item.aspects().contains(kind)
                                == other.item.aspects().contains(kind));
    }
}
