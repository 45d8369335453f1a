/**
 * Applies a transaction's changes to a batch. Start with {@link ChangeApplier}.
 *
 * <p><b>Invariant: nothing here writes to the disk.</b> The result is a batch and a list of file updates, which the
 * project commits together or discards, so a refusal at any point has changed nothing.
 *
 * <p><b>Invariant: an edit changes only its own bytes.</b> Code is spliced into the file's text and the whole file is
 * split again, so the store holds exactly what a fresh import would find.
 */
@NullMarked
package sheets.core.editing.changes;

import org.jspecify.annotations.NullMarked;
