/**
 * Diagrams as immutable values: their text, their geometry, and the marks that draw them. The window, PNG and SVG all
 * paint the same marks, and all measure text by the same table, so a drawing looks alike everywhere and needs no display.
 */
@NullMarked
package sheets.core.diagram;

import org.jspecify.annotations.NullMarked;
