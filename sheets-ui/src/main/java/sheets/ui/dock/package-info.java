/**
 * Docking: where each sheet and panel is, and the tabs and edges that move them.
 *
 * <p>It alone knows DockingFrames, which draws the parts and does the dragging. Where a part belongs is kept in a {@code
 * Zone}, which goes on listing a part that is closed, minimized or floating, so that it returns to its place. Every
 * operation reads the stations into the zones, changes those, and shows the result. For Swing's thread.
 */
@NullMarked
package sheets.ui.dock;

import org.jspecify.annotations.NullMarked;
