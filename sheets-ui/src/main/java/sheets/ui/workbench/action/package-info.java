/**
 * Key bindings and menus for the commands in core's registry. Read {@link ActionRegistry} first.
 *
 * <p><b>Invariant: keys take effect in order.</b> A command's handler runs at once on the Swing thread. Only planning
 * and the transaction run in the background.
 */
@NullMarked
package sheets.ui.workbench.action;

import org.jspecify.annotations.NullMarked;
