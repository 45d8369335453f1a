/**
 * The terms that queries are made of. An expert declares each one once, in a {@link TermDeclaration}.
 *
 * <p><b>Invariant: an index only narrows the search.</b> {@link Term#fitsQuery} alone decides what matches, so a term
 * gives the same answer for one fragment as in a search of the whole project.
 */
@sheets.core.PublicApi
@NullMarked
package sheets.core.term;

import org.jspecify.annotations.NullMarked;
