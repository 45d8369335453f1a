/**
 * Keeps what follows from a change in step with it: planes, the experts' facts, and live sheets, in that order. {@link
 * Sentinels} runs them on every batch, just before it is committed.
 *
 * <p><b>Invariant: the same commit.</b> No snapshot shows a change without its consequences.
 *
 * <p><b>Invariant: equal to starting afresh.</b> A live sheet holds what its query would find now, though only the
 * changed files were looked at. Enforced by the model test and by {@code sheets check}.
 *
 * <p><b>Invariant: never in the way.</b> A sentinel or a query that fails is rebuilt or marked, and the change goes on.
 */
@NullMarked
package sheets.core.sentinel;

import org.jspecify.annotations.NullMarked;
