/**
 * The commands that work in every language. To add one, add a {@link sheets.core.command.CommandProvider} here.
 *
 * <p><b>Invariant: a command plans, and never acts.</b> Enforced by a planner seeing only a snapshot.
 */
@NullMarked
package sheets.service.command;

import org.jspecify.annotations.NullMarked;
