/**
 * The way from Swing's thread to core and back. Read {@link Backend} first.
 *
 * <p><b>Invariant: Swing's thread never waits for core.</b> It hands over a job, and is called back with plain values.
 *
 * <p><b>Invariant: no thread is interrupted</b>, since that damages the store. Work is cancelled by flag.
 */
@NullMarked
package sheets.ui.work;

import org.jspecify.annotations.NullMarked;
