/**
 * Graphs of code, without layout: the relations that experts report, folding, cycles, and the text formats. A graph is
 * computed from a snapshot, and never stored.
 */
@NullMarked
package sheets.core.query.graph;

import org.jspecify.annotations.NullMarked;
