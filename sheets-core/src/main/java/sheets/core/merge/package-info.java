/**
 * Merges two texts that were made from one, line by line.
 *
 * <p><b>Invariant: no change is dropped unseen.</b> Each side's change is either in the merged text or in a clash, which
 * keeps both versions for the user to choose between.
 */
@NullMarked
package sheets.core.merge;

import org.jspecify.annotations.NullMarked;
