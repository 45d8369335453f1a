/**
 * Graphs of code, as values with no geometry: what the experts relate, folding, cycles, and the text formats. A graph is
 * worked out from a snapshot, and never stored.
 */
@NullMarked
package sheets.core.graph;

import org.jspecify.annotations.NullMarked;
