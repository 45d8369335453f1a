/**
 * The handlers of the menu items and keys. {@link Commands} installs them all.
 *
 * <p><b>Invariant: the window only builds requests.</b> Core plans what a command does to the project, as it does for
 * the CLI.
 */
@NullMarked
package sheets.ui.commands;

import org.jspecify.annotations.NullMarked;
