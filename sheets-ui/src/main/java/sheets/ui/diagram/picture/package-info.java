/**
 * Turns graphs into diagrams, and diagrams into images and files. It needs neither a display nor Swing, so the command
 * line uses it too. Only this package uses ELK.
 */
@NullMarked
package sheets.ui.diagram.picture;

import org.jspecify.annotations.NullMarked;
