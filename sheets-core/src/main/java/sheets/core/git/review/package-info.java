/**
 * Git information in terms of fragments: a {@link BranchReview} of a branch, the changed lines ({@link ChangesSinceHead}), a
 * fragment's {@link FragmentBlame}, and the effect of pulls on sheets ({@link GitPullImpactAnalyzer}). Every result is plain data that
 * outlives its snapshot. Computing one may read the disk, so do not do it on Swing's thread.
 *
 * <p><b>Invariant: a review mark belongs to a text.</b> It names no commit and no base, so it survives any rewriting of
 * history, and any change to the text clears it. Enforced by {@link ReviewMark} holding only an edition and a place.
 */
@NullMarked
package sheets.core.git.review;

import org.jspecify.annotations.NullMarked;
