/**
 * Languages that are given by an ANTLR grammar and a {@link Descriptor}, with no Java.
 *
 * <p><b>Invariant: nothing of a grammar runs.</b> The interpreter ignores actions and predicates.
 *
 * <p><b>Invariant: all or nothing.</b> A file that the grammar rejects, or that is past a limit, stays whole.
 */
@NullMarked
package sheets.text.grammar;

import org.jspecify.annotations.NullMarked;
