/**
 * Documents: files whose prose links to code, and which are therefore sheets that git can share. Read {@link Document}
 * first.
 *
 * <p><b>Invariant: the text is all there is.</b> What a document shows follows from its file, so a clone shows the same.
 *
 * <p><b>Invariant: a link never leaves the project.</b> Its path is only compared with those in the store, and never
 * opened.
 */
@NullMarked
package sheets.core.document;

import org.jspecify.annotations.NullMarked;
