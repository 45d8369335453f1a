/**
 * What a project keeps in its store, row by row. {@link Tables} lists it all.
 *
 * <p><b>Invariant: a few rows for each file, and none for each fragment.</b> A file's bytes, its outline and its words
 * are one row each, which is what keeps an import quick and the store small. A fragment gets rows of its own only once
 * it has a past, or the user holds on to it.
 *
 * <p><b>Invariant: a change to any codec here is a new format.</b> Raise {@link Tables#FORMAT}, and migrate.
 */
@NullMarked
package sheets.core.store;

import org.jspecify.annotations.NullMarked;
