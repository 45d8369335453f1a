/**
 * What a person wants to know from git, in terms of fragments: a {@link Review} of a branch, the lines {@link
 * SinceHead}, a fragment's {@link LastCommit}, and what {@link Pulls} did to the sheets. Every answer is plain data that
 * outlives its snapshot. Getting one may wait for the disk, so Swing's thread must not.
 *
 * <p><b>Invariant: a mark is on a text.</b> It names no commit and no base, so nothing that git does to the history can
 * lose it, and no change to the text can keep it. Enforced by {@link Mark} holding only an edition and a place.
 */
@NullMarked
package sheets.core.review;

import org.jspecify.annotations.NullMarked;
