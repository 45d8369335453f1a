/**
 * The query language: its grammar, core's own terms, and running a query. Read {@link Query} first.
 *
 * <p><b>Invariant: bounded.</b> A query's length and nesting are checked before it is parsed, and a regular expression
 * is stopped when it runs away, so no query hangs or overflows the stack.
 */
@NullMarked
package sheets.core.query;

import org.jspecify.annotations.NullMarked;
