/**
 * Keys and menus, as ways to reach the commands of core's registry. Read {@link Actions} first.
 *
 * <p><b>Invariant: keys take effect in order.</b> The window's side of a command runs at once on Swing's thread, and
 * only the planning and the transaction go to the background.
 */
@NullMarked
package sheets.ui.action;

import org.jspecify.annotations.NullMarked;
