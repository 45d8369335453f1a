/**
 * Checkpoints, undo and redo, and the expiry of old history.
 *
 * <p><b>Invariant: undo is an ordinary transaction.</b> It reverts a step's effects, and redo reverts the effects of
 * that. So there is one mechanism, and both directions get its checks.
 *
 * <p><b>Invariant: outside changes are editions, never steps.</b> Undo refuses rather than overwrite one.
 *
 * <p><b>Invariant: nothing expires while anything else refers to it or pins it.</b>
 */
@NullMarked
package sheets.core.editing.history;

import org.jspecify.annotations.NullMarked;
