/**
 * Runs work in the background for the Swing thread. Read {@link AsyncProjectAccess} first.
 *
 * <p><b>Invariant: the Swing thread never waits for core.</b> It submits a job, and is called back with plain values.
 *
 * <p><b>Invariant: no thread is interrupted</b>, since that damages the store. Work is cancelled by a flag.
 */
@NullMarked
package sheets.ui.background;

import org.jspecify.annotations.NullMarked;
