/**
 * The handlers of the menu items and keys.
 *
 * <p><b>Invariant: the window only builds requests.</b> The service plans what a command does to the project, as it does for
 * the CLI.
 */
@NullMarked
package sheets.ui.workbench.commands;

import org.jspecify.annotations.NullMarked;
