/**
 * The query terms and attributes that need the compiler: callers, readers, overrides, subtypes and so on. Read
 * {@link CodeRelationFinder} first.
 *
 * <p><b>Invariant: only candidates are compiled.</b> The word index selects the parts that could match, and the
 * compiler then decides. Enforced by {@code CompilerQueriesTest}, which counts the compiled parts.
 */
@NullMarked
package sheets.java.relation;

import org.jspecify.annotations.NullMarked;
