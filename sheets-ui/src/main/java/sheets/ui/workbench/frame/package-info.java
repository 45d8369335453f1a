/**
 * The window around the sheets: the frame, tabs, side panels, status bar and prompts. Read {@link MainFrame} first.
 *
 * <p><b>Invariant: prompts never block.</b> A prompt is a card inside the window that answers through a callback, so
 * keys typed ahead reach it and the rest of the window keeps updating.
 */
@NullMarked
package sheets.ui.workbench.frame;

import org.jspecify.annotations.NullMarked;
