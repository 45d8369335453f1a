/**
 * Reads the store as fragments. {@link ProjectSnapshot} is the way in.
 *
 * <p><b>Invariant: only what is asked for is loaded.</b> A fragment in a file is an index into that file's outline, and
 * the file's text is unpacked when some text is first wanted.
 *
 * <p><b>Invariant: an address leads back.</b> {@link AddressResolver} finds exactly the fragment whose address {@link
 * LoadedFile} gave. Enforced by tests over every kind of awkward input.
 */
@NullMarked
package sheets.core.snapshot;

import org.jspecify.annotations.NullMarked;
