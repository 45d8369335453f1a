/**
 * The interfaces for building and running a language's code. Read {@link Builder} first.
 *
 * <p><b>Invariant: no shell.</b> A command is always a list of arguments, so a file name stays one argument whatever
 * characters it contains.
 *
 * <p><b>Invariant: nothing is left running.</b> When a run is cancelled or Sheets is terminated, the program and all
 * its child processes are ended. Enforced by {@code LaunchTest}.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.tool;

import org.jspecify.annotations.NullMarked;
