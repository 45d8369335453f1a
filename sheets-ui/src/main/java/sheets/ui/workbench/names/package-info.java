/**
 * Finding a fragment, sheet or command by a few letters of its name.
 *
 * <p>The index of names is read and searched on a thread of its own, and answers on Swing's.
 */
@NullMarked
package sheets.ui.workbench.names;

import org.jspecify.annotations.NullMarked;
