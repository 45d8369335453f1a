/** A sheet shown as a graph. The graph is worked out again after each commit; only the user's choices are remembered. */
@NullMarked
package sheets.ui.graph;

import org.jspecify.annotations.NullMarked;
