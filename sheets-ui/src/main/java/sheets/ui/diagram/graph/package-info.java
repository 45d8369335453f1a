/** Shows a sheet as a graph. The graph is recomputed after each transaction; only the user's settings are stored. */
@NullMarked
package sheets.ui.diagram.graph;

import org.jspecify.annotations.NullMarked;
