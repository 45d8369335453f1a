/**
 * What an expert knows about building and running its language, and the running of programs. Read {@link Builder} first.
 *
 * <p><b>Invariant: no shell.</b> A command is a list of words from first to last, so a file's name is one argument
 * whatever is in it.
 *
 * <p><b>Invariant: nothing is left running.</b> A run that is cancelled, or whose process is told to end, ends the
 * program and all that it started. Enforced by {@code LaunchTest}.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.tool;

import org.jspecify.annotations.NullMarked;
