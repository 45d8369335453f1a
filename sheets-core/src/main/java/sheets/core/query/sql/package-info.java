/**
 * SQL over a snapshot.
 *
 * <p>Each statement gets a database of its own in memory, holding copies of only the tables that it reads. It runs as a user
 * who may only select, and so can reach neither the store nor any file.
 */
@NullMarked
package sheets.core.query.sql;

import org.jspecify.annotations.NullMarked;
