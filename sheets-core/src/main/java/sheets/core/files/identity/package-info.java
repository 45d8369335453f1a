/**
 * Matches the fragments of a new text with those of the old. {@link SameFileFragmentMatcher} matches within one file, by position and
 * by address. {@link FragmentSimilarityMatcher} matches the rest across files, and {@link FragmentMatchScorer} holds its thresholds. {@link FileSetFragmentMatcher}
 * runs both on two sets of files.
 *
 * <p><b>Invariant: a wrong match is worse than none.</b> Code that is still at its address keeps its id, so a copy and
 * an extracted method are new. If two matches are about equally strong, neither wins. Nothing here reads a store or a
 * disk, and the same input gives the same pairs.
 */
@NullMarked
package sheets.core.files.identity;

import org.jspecify.annotations.NullMarked;
