/**
 * The diagram editor. A drag updates the display as it goes, and saves once at its end, as one step of the project's
 * history. So diagrams have no drafts and no undo stack of their own.
 */
@NullMarked
package sheets.ui.diagram.draw;

import org.jspecify.annotations.NullMarked;
