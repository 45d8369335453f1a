/**
 * A command's input and output.
 *
 * <p><b>Invariant: UTF-8 in any locale.</b> Results go to standard output, and everything else to standard error. Colour
 * and progress appear only on a terminal.
 */
@NullMarked
package sheets.cli.console;

import org.jspecify.annotations.NullMarked;
