/**
 * Carries out a transaction's changes in a batch. {@link Workspace} is the way in.
 *
 * <p><b>Invariant: nothing here reaches the disk.</b> It gives a batch and a list of file updates, which the project
 * commits together or drops, so a refusal at any point has changed nothing.
 *
 * <p><b>Invariant: an edit moves only its own bytes.</b> Code is spliced into the file's text and the whole file is
 * split again, so the store holds just what a fresh import would find.
 */
@NullMarked
package sheets.core.edit;

import org.jspecify.annotations.NullMarked;
