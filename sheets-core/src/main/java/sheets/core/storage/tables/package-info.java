/**
 * The rows that a project keeps in its store. {@link ProjectTables} lists all the tables.
 *
 * <p><b>Invariant: a few rows for each file, and none for each fragment.</b> A file's bytes, its outline and its words
 * are one row each, which keeps an import fast and the store small. A fragment gets its own rows only once it has
 * changed, or the user refers to it.
 *
 * <p><b>Invariant: a change to any codec here is a new format.</b> Raise {@link ProjectTables#FORMAT}, and migrate.
 */
@NullMarked
package sheets.core.storage.tables;

import org.jspecify.annotations.NullMarked;
