/**
 * Stores a file's new state, whether it came from another editor or from Sheets. A {@link FileReadyToStore} and a
 * {@link MatchedFileChange} can be computed on any thread, and {@link MatchedFileChangeWriter} stores them.
 *
 * <p><b>Invariant: no text is dropped.</b> Before a fragment changes or is removed, its text is stored as a past
 * edition. A container's past edition relies on that to find its members' texts.
 *
 * <p><b>Invariant: indexes are never stale.</b> A file's bytes, outline and index rows go into the same batch.
 */
@NullMarked
package sheets.core.storage.writer;

import org.jspecify.annotations.NullMarked;
