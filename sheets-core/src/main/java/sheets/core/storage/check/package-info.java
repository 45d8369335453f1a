/**
 * Validates a store: checks that every row can be read, and then compares all derived data with a rebuild.
 *
 * <p><b>Invariant: it changes nothing.</b> Rebuilds go into a batch that is never committed.
 */
@NullMarked
package sheets.core.storage.check;

import org.jspecify.annotations.NullMarked;
