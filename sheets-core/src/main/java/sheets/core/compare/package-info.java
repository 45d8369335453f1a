/**
 * Turns the files that differ from a commit into the fragments that do. Read {@link Comparer} first.
 *
 * <p><b>Invariant: no trace.</b> A commit's fragments are split in memory, and never get ids or enter the store.
 *
 * <p><b>Invariant: texts alone.</b> A {@link Comparison} follows from the two versions of the files, and not from what
 * the store remembers. So it can be kept for as long as they stay the same, and every clone gets the same one.
 */
@NullMarked
package sheets.core.compare;

import org.jspecify.annotations.NullMarked;
