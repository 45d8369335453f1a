/**
 * Reads the store as fragments. Start with {@link ProjectSnapshot}.
 *
 * <p><b>Invariant: loading is lazy.</b> A fragment in a file is an index into that file's outline, and the file's text
 * is decompressed only when first needed.
 *
 * <p><b>Invariant: addresses round-trip.</b> {@link AddressResolver} finds exactly the fragment whose address
 * {@link SnapshotFile} gave. Enforced by tests over many kinds of awkward input.
 */
@NullMarked
package sheets.core.storage.snapshot;

import org.jspecify.annotations.NullMarked;
