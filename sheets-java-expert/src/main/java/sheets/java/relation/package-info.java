/**
 * Who calls, reads, overrides or extends what: the query terms and attributes that need the compiler. Read {@link
 * Relations} first.
 *
 * <p><b>Invariant: names narrow, the compiler decides.</b> The word index picks the parts that could hold an answer, and
 * only those are bound. Enforced by {@code CompilerQueriesTest}, which counts what was compiled.
 */
@NullMarked
package sheets.java.relation;

import org.jspecify.annotations.NullMarked;
