/**
 * Documents: files whose prose links to code, and which therefore work as sheets that git can share. Read
 * {@link LinkedDocument} first.
 *
 * <p><b>Invariant: the file determines the content.</b> What a document shows follows from its text, so every clone
 * shows the same.
 *
 * <p><b>Invariant: a link never leaves the project.</b> Its path is only compared with those in the store, and never
 * opened.
 */
@NullMarked
package sheets.core.document;

import org.jspecify.annotations.NullMarked;
