/**
 * The editor of diagrams. A gesture shows its diagram as it goes, and stores it once, at its end, as one step of the
 * project's history. So there is no draft, and no undo of its own.
 */
@NullMarked
package sheets.ui.draw;

import org.jspecify.annotations.NullMarked;
