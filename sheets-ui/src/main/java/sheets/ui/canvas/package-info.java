/**
 * The canvas that graphs and diagrams share. It alone knows JGraphX, which scrolls, zooms, finds what is under the mouse,
 * and gives the marquee and the overview. JGraphX never edits: a gesture makes a new diagram, which is then shown.
 */
@NullMarked
package sheets.ui.canvas;

import org.jspecify.annotations.NullMarked;
