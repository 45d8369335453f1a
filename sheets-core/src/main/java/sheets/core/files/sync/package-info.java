/**
 * Synchronizes the store with the files, which is also called catching up. Read {@link FileSynchronizer} first.
 *
 * <p><b>Invariant: the files are the authority.</b> Synchronization never writes to the working tree, and may be
 * stopped between any two batches: the next run finds the remaining differences.
 *
 * <p><b>Invariant: only changed files are read.</b> A stamp is trusted only if the file last changed before the clock
 * tick in which it was read.
 */
@NullMarked
package sheets.core.files.sync;

import org.jspecify.annotations.NullMarked;
