/**
 * What each menu item and key does. {@link Commands} installs them all.
 *
 * <p><b>Invariant: the window only gathers requests.</b> What a command does to the project is planned in core, as it is
 * for the CLI.
 */
@NullMarked
package sheets.ui.commands;

import org.jspecify.annotations.NullMarked;
