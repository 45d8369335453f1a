/**
 * Git information in terms of fragments: a {@link Review} of a branch, the changed lines ({@link SinceHead}), a
 * fragment's {@link LastCommit}, and the effect of pulls on sheets ({@link Pulls}). Every result is plain data that
 * outlives its snapshot. Computing one may read the disk, so do not do it on Swing's thread.
 *
 * <p><b>Invariant: a review mark belongs to a text.</b> It names no commit and no base, so it survives any rewriting of
 * history, and any change to the text clears it. Enforced by {@link Mark} holding only an edition and a place.
 */
@NullMarked
package sheets.core.review;

import org.jspecify.annotations.NullMarked;
