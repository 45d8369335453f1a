/**
 * The commands that work in every language. To add one, add a {@link sheets.core.command.CommandProvider} here.
 *
 * <p><b>Invariant: a command only returns a plan, and changes nothing itself.</b> Enforced by giving its planner only a
 * snapshot.
 */
@NullMarked
package sheets.service.command;

import org.jspecify.annotations.NullMarked;
