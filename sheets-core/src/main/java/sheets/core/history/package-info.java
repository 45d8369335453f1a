/**
 * Checkpoints, undo and redo, and the expiry of what only history holds.
 *
 * <p><b>Invariant: undo is a transaction like any other.</b> It does the opposite of a step's effects, and the effects
 * of doing so are what redo takes back. So there is one mechanism, and both directions get its checks.
 *
 * <p><b>Invariant: outside changes are editions, never steps.</b> Undo refuses rather than overwrite one.
 *
 * <p><b>Invariant: what anything else holds or pins never expires.</b>
 */
@NullMarked
package sheets.core.history;

import org.jspecify.annotations.NullMarked;
