/**
 * Diagrams as immutable values: their text form, their geometry, and the primitives that draw them. The window, PNG and
 * SVG all paint the same primitives and measure text with the same table, so a drawing looks alike everywhere and needs
 * no display.
 */
@NullMarked
package sheets.core.document.diagram;

import org.jspecify.annotations.NullMarked;
