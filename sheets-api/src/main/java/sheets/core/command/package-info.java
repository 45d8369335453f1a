/**
 * Named commands, and the registry that the menus, the keys and the CLI share.
 *
 * <p><b>Invariant: a command plans, and never acts.</b> One answer gives the transaction, or the reason shown in the
 * window and printed by the CLI. Enforced by a command seeing only a snapshot.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.command;

import org.jspecify.annotations.NullMarked;
