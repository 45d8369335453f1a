/**
 * Finds which fragments differ from a git commit. Read {@link WorkingTreeCommitComparer} first.
 *
 * <p><b>Invariant: nothing is stored.</b> A commit's fragments are split in memory, and never get ids or enter the
 * store.
 *
 * <p><b>Invariant: only the texts matter.</b> A {@link CommitComparison} depends on the two versions of the files, and not on
 * the store's history. So it can be cached while they stay the same, and every clone gets the same result.
 */
@NullMarked
package sheets.core.git.compare;

import org.jspecify.annotations.NullMarked;
