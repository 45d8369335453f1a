/**
 * The dialogs: the command palette, the query builder, the history and the settings.
 *
 * <p>Each is built when it opens, can be used by keyboard alone, and makes its changes only through the backend.
 */
@NullMarked
package sheets.ui.workbench.dialog;

import org.jspecify.annotations.NullMarked;
