/**
 * The syntax of an archive: records with fields and text, in printable ASCII. It is specified in
 * {@code docs/reference/formats.md}.
 *
 * <p><b>Invariant: syntax only.</b> The meaning of a record belongs to {@code sheets.core.archive}.
 *
 * <p><b>Invariant: streaming.</b> The reader and the writer hold one record at a time, and its size is bounded.
 */
@NullMarked
package sheets.core.archive.ascii;

import org.jspecify.annotations.NullMarked;
