/**
 * Validates a store: first that every row can be read, and then all that is derived against a rebuild of it.
 *
 * <p><b>Invariant: it changes nothing.</b> Rebuilds go into a batch that is never committed.
 */
@NullMarked
package sheets.core.check;

import org.jspecify.annotations.NullMarked;
