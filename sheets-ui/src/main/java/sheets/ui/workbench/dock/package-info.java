/**
 * Docking: the position of each sheet and panel, and the tabs and bars that move them. Use it only on the Swing thread.
 *
 * <p>Only this package uses DockingFrames, which draws the parts and handles dragging. Positions are kept in a {@link
 * DockAreaLayout}, which also lists closed, minimized and floating parts, so that they can return to their place. Every operation
 * reads the layout on screen into the zones, changes the zones, and shows the result.
 */
@NullMarked
package sheets.ui.workbench.dock;

import org.jspecify.annotations.NullMarked;
