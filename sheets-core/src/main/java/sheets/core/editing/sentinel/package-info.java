/**
 * Keeps derived data up to date with each change: planes, the experts' facts, and live sheets, in that order.
 * {@link SentinelRunner} runs them on every batch, just before it is committed.
 *
 * <p><b>Invariant: derived data is in the same commit.</b> No snapshot shows a change without its consequences.
 *
 * <p><b>Invariant: incremental equals full.</b> A live sheet holds what its query would find now, although only the
 * changed files were examined. Enforced by the model test and by {@code sheets check}.
 *
 * <p><b>Invariant: a failure blocks nothing.</b> A sentinel that fails is rebuilt, a query that fails is marked, and
 * the change is still committed.
 */
@NullMarked
package sheets.core.editing.sentinel;

import org.jspecify.annotations.NullMarked;
