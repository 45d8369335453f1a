/**
 * Decides which fragment of the new text is which of the old. {@link Ancestry} pairs within one file, by position and by
 * address. {@link Matcher} takes what that leaves, across files, and {@link Evidence} holds its thresholds.
 * {@link Lineage} runs both on two sets of files.
 *
 * <p><b>Invariant: a wrong binding is worse than none.</b> Code that is still at its address keeps its id, so a copy and
 * an extracted method are new. Of two claims that are about as strong, neither wins. Nothing here reads a store or a
 * disk, and the same input gives the same pairs.
 */
@NullMarked
package sheets.core.identity;

import org.jspecify.annotations.NullMarked;
