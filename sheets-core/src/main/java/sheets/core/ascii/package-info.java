/**
 * The syntax of an archive: records with fields and text, in printable ASCII. {@code docs/archives.md} specifies it.
 *
 * <p><b>Invariant: it knows no fragment.</b> What a record means is the business of {@code sheets.core.archive}.
 *
 * <p><b>Invariant: one record at a time.</b> Neither direction holds more than that, and each is bounded.
 */
@NullMarked
package sheets.core.ascii;

import org.jspecify.annotations.NullMarked;
