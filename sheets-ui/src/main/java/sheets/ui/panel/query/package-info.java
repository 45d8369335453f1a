/**
 * The pages that show a query's result, a user's sheet or a review, with their query fields.
 *
 * <p><b>Invariant: the latest query wins.</b> A search that a newer one has replaced is not started, or its result is
 * dropped.
 */
@NullMarked
package sheets.ui.panel.query;

import org.jspecify.annotations.NullMarked;
