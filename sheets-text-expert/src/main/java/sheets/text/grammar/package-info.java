/**
 * Languages that are defined by an ANTLR grammar and a {@link LanguageDescriptor}, without Java code.
 *
 * <p><b>Invariant: no code in a grammar is executed.</b> The interpreter ignores actions and predicates.
 *
 * <p><b>Invariant: all or nothing.</b> A file that the grammar rejects, or that exceeds a limit, is not split at all.
 */
@NullMarked
package sheets.text.grammar;

import org.jspecify.annotations.NullMarked;
