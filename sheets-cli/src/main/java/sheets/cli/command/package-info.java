/**
 * The command-line commands, with their options and help. {@link CliParserFactory} lists them.
 *
 * <p><b>Invariant: no stale answer.</b> A {@link ProjectCliAction} synchronises the project with its files before it does
 * anything else.
 *
 * <p><b>Invariant: changes go through the command registry</b>, as they do in the window.
 */
@NullMarked
package sheets.cli.command;

import org.jspecify.annotations.NullMarked;
