/**
 * Brings the store up to date with the files. Read {@link CatchUp} first.
 *
 * <p><b>Invariant: the files are the authority.</b> Catching up never writes to the working tree, and may be stopped
 * between any two batches: the next run finds the same differences again.
 *
 * <p><b>Invariant: only changed files are read.</b> A stamp is trusted only if the file had last changed before the
 * clock tick in which it was read.
 */
@NullMarked
package sheets.core.sync;

import org.jspecify.annotations.NullMarked;
