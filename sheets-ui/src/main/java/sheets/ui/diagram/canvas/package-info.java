/**
 * The canvas that graphs and diagrams share. Only this package uses JGraphX, for scrolling, zooming, hit testing,
 * rectangle selection and the minimap. JGraphX never edits: a drag creates a new diagram, which is then shown.
 */
@NullMarked
package sheets.ui.diagram.canvas;

import org.jspecify.annotations.NullMarked;
