/**
 * The parts around the sheets: the frame, tabs, side panels, status bar and prompts. Read {@link Workspace} first.
 *
 * <p><b>Invariant: nothing blocks.</b> A question is a card inside the window, answered through a callback, so keys
 * typed ahead reach it and the rest of the window stays current.
 */
@NullMarked
package sheets.ui.frame;

import org.jspecify.annotations.NullMarked;
