/**
 * Finding things: by fuzzy name, and by query.
 *
 * <p><b>Invariant: the last question wins.</b> A search that has been overtaken is not started, or its answer is dropped.
 */
@NullMarked
package sheets.ui.find;

import org.jspecify.annotations.NullMarked;
